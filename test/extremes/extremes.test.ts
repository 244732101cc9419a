import { describe, expect, it } from "vitest";
import { createCanvas } from "../../src/index.ts";
import { alphasOf, context, PIPELINES, worstError } from "../../src/render/testing/drawing.ts";
import { EXTREMES } from "./cases.ts";

/** Each of the two drawings may be flattened 2 levels off, and rounded. */
const TOLERANCE = 5;

describe.each(PIPELINES)("%s", (_, options) => {
  it.each(Object.keys(EXTREMES))("draws %s", (name) => {
    const [extreme, plain] = EXTREMES[name].map((draw) => {
      const ctx = context(256, 256, options);
      draw(ctx, createCanvas);
      return alphasOf(ctx);
    });
    expect(plain.some(Boolean)).toBe(true);
    expect(worstError(extreme, plain)).toBeLessThanOrEqual(TOLERANCE);
  });
});

it("stops halving a dashed line where its coordinates have no digits left", () => {
  const ctx = Object.assign(context(21, 18), { lineWidth: 2.134, lineDashOffset: 12 });
  ctx.setLineDash([5, 2.345]);
  ctx.setTransform(2.5, -0.5, 1e300, -1e6, 13.73, 17.752);
  expect(() => ctx.strokeRect(11, -1, 0, 2 ** 53)).not.toThrow();
  ctx.resetTransform();
  ctx.fillRect(0, 0, 21, 18);
  expect(new Set(alphasOf(ctx))).toEqual(new Set([255]));
});
