import * as skia from "@napi-rs/canvas";
import { PNG } from "pngjs";
import { describe, expect, it } from "vitest";
import { createCanvas } from "../index.ts";
import { compare, heatMap } from "./index.ts";
import { drawn } from "./testing/drawing.ts";

const PLAIN = { shift: 0, join: "miter", fill: "rgb(40, 120, 200)", thread: "rgb(90, 90, 90)", hasDot: true };

const figure =
  (changes = {}) =>
  (ctx) => {
    const { shift, join, fill, thread, hasDot } = { ...PLAIN, ...changes };
    ctx.fillStyle = "white";
    ctx.fillRect(0, 0, 64, 48);
    ctx.fillStyle = fill;
    ctx.arc(14.3 + shift, 14.6, 10, 0, 7);
    ctx.fill();
    Object.assign(ctx, { lineWidth: 6, lineJoin: join });
    ctx.beginPath();
    for (const [x, y] of [
      [34, 30],
      [45, 12],
      [57, 30],
    ])
      ctx.lineTo(x, y);
    ctx.stroke();
    Object.assign(ctx, { lineWidth: 1, strokeStyle: thread });
    ctx.beginPath();
    ctx.moveTo(4, 34);
    ctx.lineTo(40, 45);
    ctx.stroke();
    ctx.fillStyle = "black";
    if (hasDot) ctx.fillRect(56, 42, 1, 1);
  };

function flat(color, width = 8, height = 8) {
  return { width, height, data: Uint8Array.from({ length: 4 * width * height }, (_, i) => color[i % 4]) };
}

/** Skia's picture, drawn eight times larger and averaged down. */
function supersample(draw) {
  const { data } = drawn(
    (ctx) => {
      ctx.scale(8, 8);
      draw(ctx);
    },
    { width: 512, height: 384, make: skia.createCanvas },
  ).getImageData(0, 0, 512, 384);
  const sums = new Float32Array(64 * 48 * 4);
  for (let i = 0; i < data.length; i++) sums[4 * (64 * (i >> 14) + ((i >> 5) & 63)) + (i & 3)] += data[i] / 64;
  return { width: 64, height: 48, data: Uint8ClampedArray.from(sums) };
}

const bySkia = drawn(figure(), { make: skia.createCanvas });

describe.each([
  ["one picture", {}],
  ["a supersampled picture too", { supersampled: supersample(figure()) }],
])("compare, given %s", (_, options) => {
  it("allows for another renderer's antialiasing", () => {
    expect(compare(drawn(figure()), bySkia, options)).toMatchObject({
      agrees: true,
      score: 0,
      bounds: null,
      worst: null,
    });
    expect(compare(drawn(figure()), flat([255, 255, 255, 255], 64, 48)).agrees).toBe(false);
  });

  it.each([
    ["a shift of one pixel", { shift: 1 }],
    ["a bevel for a miter", { join: "bevel" }],
    ["a round join for a miter", { join: "round" }],
    ["a colour five levels off", { fill: "rgb(40, 125, 200)" }],
    ["a hairline of the wrong hue", { thread: "rgb(130, 90, 90)" }],
    ["one missing pixel", { hasDot: false }],
  ])("catches %s", (_, changes) => {
    expect(compare(drawn(figure(changes)), bySkia, options).agrees).toBe(false);
  });
});

describe("the amount of ink", () => {
  const chart =
    ({ lineWidth = 2, grid = "#e0e0e0", axis = 1, radius = 3, ink = "#333" } = {}) =>
    (ctx) => {
      const stroke = (lineWidth, strokeStyle, ...points) => {
        ctx.beginPath();
        for (const point of points) ctx.lineTo(...point);
        Object.assign(ctx, { lineWidth, strokeStyle }).stroke();
      };
      Object.assign(ctx, { fillStyle: "#fff" }).fillRect(0, 0, 240, 140);
      Object.assign(ctx, { fillStyle: grid }).fillRect(10, 40, 220, 1);
      stroke(lineWidth, "#d33", [80, 120], [140, 60], [220, 100]);
      stroke(axis, "#666", [10.5, 50], [10.5, 130]);
      // A diagonal hairline, and a level edge between quarters of a pixel, are where Skia's ink is furthest off.
      stroke(1, "#000", [20, 60], [70, 110]);
      stroke(1.2, "#000", [20, 134], [220, 134]);
      ctx.beginPath();
      ctx.arc(200, 60, radius, 0, 7);
      Object.assign(ctx, { fillStyle: "#36c" }).fill();
      for (let i = 0; i < 9; i++) stroke(1, ink, [20 + 3.3 * i, 10], [20 + 3.3 * i, 19]);
    };
  const size = { width: 240, height: 140 };
  const references = [drawn(chart(), size), drawn(chart(), { ...size, make: skia.createCanvas })];

  it("is the same in another renderer's faithful picture", () => {
    expect(compare(...references).summary).toBe("The pictures agree");
  });

  it.each([
    { lineWidth: 3 },
    { lineWidth: 2.6 },
    { lineWidth: 1.4 },
    { grid: "#d0d0d0" },
    { grid: "#eee" },
    { axis: 0.5 },
    { axis: 1.5 },
    { radius: 3.6 },
    { ink: "#aaa" },
  ])("tells of %o", (change) => {
    const changed = drawn(chart(change), size);
    expect(references.map((reference) => compare(changed, reference).agrees)).toEqual([false, false]);
  });
});

describe("compare", () => {
  it("catches half a pixel with a supersampled picture", () => {
    expect(compare(drawn(figure({ shift: 0.5 })), bySkia, { supersampled: supersample(figure()) }).agrees).toBe(false);
  });

  it("says where the difference is", () => {
    expect(compare(drawn(figure({ hasDot: false })), drawn(figure()))).toMatchObject({
      summary: "1 pixel differs, most at (56, 42)",
      differingPixels: 1,
      bounds: { x: 56, y: 42, width: 1, height: 1 },
    });
  });

  it("holds flat regions to two levels, or to the tolerance", () => {
    const grey = (level) => flat([level, 100, 100, 255]);
    expect([102, 103].map((level) => compare(grey(level), grey(100)).agrees)).toEqual([true, false]);
    expect([106, 107].map((level) => compare(grey(level), grey(100), { tolerance: 6 }).agrees)).toEqual([true, false]);
  });

  it("allows nothing when it is strict, but for a tolerance that is given", () => {
    const agrees = (first, second, tolerance) => compare(first, second, { strict: true, tolerance }).agrees;
    expect(agrees(drawn(figure()), drawn(figure()))).toBe(true);
    expect(agrees(drawn(figure({ shift: 0.02 })), drawn(figure()))).toBe(false);
    expect([0, 1].map((levels) => agrees(flat([9, 0, 0, 255]), flat([8, 0, 0, 255]), levels))).toEqual([false, true]);
    expect([0, 1].map((alpha) => agrees(flat([9, 0, 0, alpha]), flat([8, 0, 0, alpha])))).toEqual([true, false]);
  });

  it("catches five levels in the smallest picture", () => {
    expect(compare(flat([5, 0, 0, 255], 1, 1), flat([0, 0, 0, 255], 1, 1)).agrees).toBe(false);
  });

  it("sees alpha, and no colour where there is none", () => {
    expect(compare(flat([255, 0, 0, 0]), flat([0, 255, 0, 0])).agrees).toBe(true);
    expect(compare(flat([0, 0, 0, 250]), flat([0, 0, 0, 255])).agrees).toBe(false);
  });

  it("counts another size as a difference", () => {
    expect(compare(flat([0, 0, 0, 0], 4, 8), flat([0, 0, 0, 0], 8, 4))).toMatchObject({
      agrees: false,
      summary: "The sizes differ: 4×8 against 8×4",
    });
  });

  it("takes canvases, contexts, pixels and files", () => {
    const ctx = drawn(figure());
    for (const form of [ctx.canvas, ctx.getImageData(0, 0, 64, 48), ctx.canvas.toBuffer("image/png")]) {
      expect(compare(form, ctx, { tolerance: 0 }).agrees).toBe(true);
    }
    expect(compare(createCanvas(0, 5), createCanvas(0, 5)).agrees).toBe(true);
  });

  it("refuses what it cannot judge", () => {
    const picture = flat([0, 0, 0, 0]);
    expect(() => compare("a.png", picture)).toThrow("A picture must be");
    expect(() => compare({ ...picture, width: 9 }, picture)).toThrow("A picture must be");
    expect(() => compare(picture, picture, { tolerance: Number.NaN })).toThrow("The tolerance must be");
    expect(() => compare(picture, picture, { supersampled: flat([0], 64, 64) })).toThrow("averaged down to 8×8");
  });
});

it("heatMap shows a real difference in red, noise in blue and the rest in black", () => {
  const { data } = PNG.sync.read(Buffer.from(heatMap(drawn(figure({ hasDot: false })), bySkia)));
  const pixels = Array.from({ length: 64 * 48 }, (_, i) => [...data.subarray(4 * i, 4 * i + 3)]);
  expect(pixels.flatMap(([red], i) => (red === 255 ? i : []))).toEqual([42 * 64 + 56]);
  expect(pixels.some(([red, , blue]) => blue > red)).toBe(true);
  expect(pixels[0]).toEqual([0, 0, 0]);
});
