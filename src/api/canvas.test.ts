import { describe, expect, test, vi } from "vitest";
import { Canvas, CanvasGradient, CanvasRenderingContext2D, createCanvas, OffscreenCanvas } from "./index.ts";
import { BLACK, CLEAR, domException, newContext, pixelAt } from "./testing/drawing.ts";

describe.each([
  ["HTMLCanvasElement", Canvas],
  ["OffscreenCanvas", OffscreenCanvas],
])("%s", (tag, Type) => {
  test("has its string tag and one context", () => {
    const canvas = new Type(2.9, "3");
    expect([`${canvas}`, canvas.width, canvas.height]).toEqual([`[object ${tag}]`, 2, 3]);
    expect(canvas.getContext("2d")).toBe(canvas.getContext("2d", { colorSpace: "ignored by now" }));
    expect(canvas.getContext("2d").canvas).toBe(canvas);
    expect(canvas.getContext("webgl")).toBeNull();
    expect(() => canvas.getContext()).toThrow(TypeError);
  });

  test.each([
    ["width", 4],
    ["height", 9],
  ])("setting %s to %d clears pixels, state, path and layers", (side, size) => {
    const ctx = new Type(4, 4).getContext("2d");
    ctx.fillRect(0, 0, 4, 4);
    ctx.rect(0, 0, 4, 4);
    ctx.lineWidth = 5;
    ctx.beginLayer();
    ctx.canvas[side] = size;
    ctx.restore();
    ctx.fill();
    expect([ctx.canvas[side], ctx.lineWidth, pixelAt(ctx, 1, 1)]).toEqual([size, 1, CLEAR]);
  });

  test("names the limit that a size is past", () => {
    expect(() => new Type(65_536, 1)).toThrow(/65535 pixels a side/);
    expect(() => new Type(20_000, 20_000)).toThrow(RangeError);
    const canvas = new Type(10_000, 10_000);
    expect(() => canvas.getContext("2d", { gammaCorrect: true })).toThrow(/float pixels/);
    expect(canvas.getContext("2d").getContextAttributes().gammaCorrect).toBe(false);
  });

  test("takes drawing at size 0, but is no image then", () => {
    const canvas = new Type(0, 5);
    canvas.getContext("2d").fillRect(0, 0, 5, 5);
    expect(() => newContext().drawImage(canvas, 0, 0)).toThrow(domException("InvalidStateError"));
  });
});

test("a Canvas falls back to 300×150, and keeps its pixels when a size is refused", () => {
  expect([createCanvas().width, createCanvas(1, -1).height, createCanvas(NaN).width]).toEqual([300, 150, 0]);
  const ctx = newContext();
  ctx.fillRect(0, 0, 5, 5);
  expect(() => Object.assign(ctx.canvas, { width: 2 ** 32 + 5 })).toThrow(RangeError);
  expect([ctx.canvas.width, pixelAt(ctx, 1, 1)]).toEqual([20, BLACK]);
});

test("an OffscreenCanvas refuses a huge size when it is used, and recovers", () => {
  const ctx = new OffscreenCanvas(1, 1).getContext("2d");
  ctx.canvas.width = 1e6;
  expect(() => ctx.fillRect(0, 0, 1, 1)).toThrow(RangeError);
  expect(() => Object.assign(ctx.canvas, { width: -1 })).toThrow(TypeError);
  ctx.canvas.width = 1;
  ctx.fillRect(0, 0, 1, 1);
  expect(pixelAt(ctx, 0, 0)).toEqual(BLACK);
});

test("transferToImageBitmap takes the pixels and leaves the state", () => {
  const canvas = new OffscreenCanvas(9, 9);
  expect(() => canvas.transferToImageBitmap()).toThrow(domException("InvalidStateError"));
  const ctx = canvas.getContext("2d");
  ctx.arc(0, 0, 5, 0, 7);
  ctx.clip();
  ctx.fillRect(0, 0, 9, 9);
  const bitmap = canvas.transferToImageBitmap();
  expect([bitmap.width, pixelAt(ctx, 0, 0)]).toEqual([9, CLEAR]);
  ctx.drawImage(bitmap, 2, 2);
  expect([pixelAt(ctx, 2, 2), pixelAt(ctx, 4, 4)]).toEqual([BLACK, CLEAR]);
});

describe("context settings", () => {
  test("are converted and reported", () => {
    expect(newContext({ alpha: 0, colorSpace: "display-p3", willReadFrequently: 1 }).getContextAttributes()).toEqual({
      alpha: false,
      colorSpace: "display-p3",
      colorType: "unorm8",
      desynchronized: false,
      gammaCorrect: false,
      willReadFrequently: true,
    });
    expect(() => newContext({ colorType: "float64" })).toThrow(/unorm8, float16/);
  });

  test("alpha: false starts black", () => {
    expect(pixelAt(newContext({ alpha: false }), 0, 0)).toEqual(BLACK);
  });

  test("gammaCorrect blends in linear light", () => {
    const [usual, linear] = [false, true].map((gammaCorrect) => {
      const ctx = newContext({ gammaCorrect });
      for (const fillStyle of ["#fff", "rgba(0,0,0,.5)"]) Object.assign(ctx, { fillStyle }).fillRect(0, 0, 9, 9);
      return pixelAt(ctx, 0, 0)[0];
    });
    expect(usual).toBe(127);
    expect([187, 188]).toContain(linear);
  });
});

describe("a context, as libraries treat it", () => {
  test("works through a Proxy", () => {
    const ctx = new Proxy(newContext(), {});
    ctx.rect(0, 0, 5, 5);
    ctx.fill();
    expect([pixelAt(ctx, 1, 1), new Proxy(ctx.canvas, {}).width]).toEqual([BLACK, 20]);
  });

  test("takes replaced methods, which our own calls never go through", () => {
    const ctx = Object.assign(newContext(), { rect: vi.fn(), stroke: vi.fn(), canvas: "wrapper" });
    ctx.strokeRect(2.5, 2.5, 5, 5);
    expect([ctx.canvas, pixelAt(ctx, 2, 4)]).toEqual(["wrapper", BLACK]);
    expect(ctx.stroke).not.toHaveBeenCalled();
  });

  test("lists its members on its prototype", () => {
    expect(Object.keys(CanvasRenderingContext2D.prototype)).toEqual(expect.arrayContaining(["arc", "fillStyle"]));
  });

  test("cannot be constructed", () => {
    expect(() => new CanvasRenderingContext2D()).toThrow("Illegal constructor");
    expect(() => new CanvasGradient()).toThrow("Illegal constructor");
  });

  test("is never lost and never has the focus", () => {
    const ctx = newContext();
    ctx.rect(2, 2, 5, 5);
    ctx.drawFocusIfNeeded({});
    expect([ctx.isContextLost(), pixelAt(ctx, 2, 2)]).toEqual([false, CLEAR]);
  });
});
