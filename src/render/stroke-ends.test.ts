import { expect, test } from "vitest";
import { createCanvas, Path2D } from "../index.ts";

/** Moving the centre line by under half of 1/32 of a pixel changes 4 levels, and each picture has 2 of its own. */
const LEVELS = 8;

const WAYS = {
  stroke: (ctx, path, width) => Object.assign(ctx, { lineWidth: width }).stroke(path),
  dashes(ctx, path, width) {
    ctx.setLineDash([width, width / 2]);
    WAYS.stroke(ctx, path, width);
  },
  outline: (ctx, path, width) => ctx.fill(path.stroke({ width })),
};

function alphas(way, data, scale) {
  const ctx = createCanvas(120, 120).getContext("2d");
  WAYS[way](ctx, new Path2D(data).transform({ a: scale, d: scale, e: 30, f: 40 }), 24);
  return ctx.getImageData(0, 0, 120, 120).data.filter((_, i) => i % 4 === 3);
}

const spurOf = (way, rounded, meant, scale = 1) => {
  const expected = alphas(way, meant, scale);
  return Math.max(...alphas(way, rounded, scale).map((level, i) => Math.abs(level - expected[i])));
};

test.each(Object.keys(WAYS))("a control point a hair from its end leaves no spur on a %s", (way) => {
  for (const hair of [1e-5, 1e-3, 0.01]) {
    expect(spurOf(way, `M0 0C0 ${hair} 60 ${-hair} 60 0`, "M0 0H60")).toBeLessThanOrEqual(LEVELS);
    expect(spurOf(way, `M0 0Q${-hair} ${hair} 60 0`, "M0 0H60")).toBeLessThanOrEqual(LEVELS);
    expect(spurOf(way, `M0 0C0 ${hair} ${-hair} 0 60 0`, "M0 0H60")).toBeLessThanOrEqual(LEVELS);
    expect(spurOf(way, `M0 60C${hair} 60 20 0 70 0`, "M0 60C0 60 20 0 70 0")).toBeLessThanOrEqual(LEVELS);
  }
});

test.each(["stroke", "outline"])("nor on an enlarged %s, where the hair is most of a pixel", (way) => {
  // The start now heads 1/500 off the axis, and the line strays from it by as much.
  expect(spurOf(way, "M0 0C0 0.01 600 0 600 0", "M0 0H600", 50)).toBeLessThanOrEqual(4 * LEVELS);
});

test("a hook that can be seen is still swept", () => {
  expect(spurOf("stroke", "M0 0C0 3 60 0 60 0", "M0 0H60")).toBe(255);
});
