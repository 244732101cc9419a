import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { ImageData } from "./index.ts";
import { CLEAR, domException, GREEN, newContext, pixelAt, RED, redAndGreen } from "./testing/drawing.ts";

const bytes = (length) => new Uint8ClampedArray(length);

describe("the constructor", () => {
  test("shares the array it is given, from any realm", () => {
    const data = runInNewContext("new Uint8ClampedArray(24)");
    const image = new ImageData(data, 2, undefined, { colorSpace: "display-p3" });
    expect(image.data).toBe(data);
    expect([image.height, image.colorSpace, image.pixelFormat]).toEqual([3, "display-p3", "rgba-unorm8"]);
  });

  test.each([
    ["IndexSizeError", [0, 1]],
    ["IndexSizeError", [-1, 1]],
    ["IndexSizeError", [bytes(8), 3]],
    ["IndexSizeError", [bytes(8), 0]],
    ["IndexSizeError", [bytes(8), 1, 1]],
    ["InvalidStateError", [bytes(0), 1]],
    ["InvalidStateError", [bytes(3), 1]],
    ["InvalidStateError", [new Float32Array(4), 1]],
  ])("throws %s in case %#", (name, values) => {
    expect(() => new ImageData(...values)).toThrow(domException(name));
  });

  test("refuses huge sizes, other arrays and shared memory", () => {
    expect(() => new ImageData(60_000, 60_000)).toThrow(RangeError);
    expect(() => new ImageData([0, 0, 0, 0], 1, 1, {})).toThrow(TypeError);
    expect(() => new ImageData(bytes(new SharedArrayBuffer(4)), 1)).toThrow(/shared/);
  });
});

describe("a context", () => {
  test("creates blank images in its own colour space, or like another", () => {
    const ctx = newContext({ colorSpace: "display-p3" });
    const like = ctx.createImageData(ctx.createImageData(-2, 3.9, { pixelFormat: "rgba-float32" }));
    expect([like.width, like.height, like.colorSpace, like.data]).toEqual([2, 3, "display-p3", new Float32Array(24)]);
    expect(() => ctx.createImageData(null)).toThrow(TypeError);
  });

  test("reads backwards and past the edge", () => {
    const ctx = redAndGreen().getContext("2d");
    expect([...ctx.getImageData(3, 1, -2, -1).data]).toEqual([...GREEN, ...CLEAR]);
    expect(() => ctx.getImageData(0, 0, 0, 1)).toThrow(domException("IndexSizeError"));
    expect(() => ctx.getImageData(0, 0, -(2 ** 31), 1)).toThrow(RangeError);
    expect(() => ctx.getImageData(2 ** 31, 0, 1, 1)).toThrow(TypeError);
  });

  test("writes only the dirty rectangle", () => {
    const ctx = newContext();
    const image = new ImageData(bytes([...RED, ...GREEN]), 2);
    ctx.putImageData(image, 5, 5, 9, 9, -8, -20);
    ctx.putImageData(image, 5, 5, 0, 0, 0, 1);
    expect([pixelAt(ctx, 5, 5), pixelAt(ctx, 6, 5)]).toEqual([CLEAR, GREEN]);
    expect(() => ctx.putImageData(image, 0, 0, 0)).toThrow("3 or 7");
  });

  test("notices a buffer that an argument detaches", () => {
    const image = new ImageData(1, 1);
    const detach = () => structuredClone(image.data.buffer, { transfer: [image.data.buffer] }).byteLength;
    expect(() => newContext().putImageData(image, 0, { valueOf: detach })).toThrow(/detached/);
  });

  test("keeps floats outside 0 to 1 on a float16 canvas", () => {
    const ctx = newContext({ colorType: "float16" });
    const settings = { pixelFormat: "rgba-float32" };
    ctx.putImageData(new ImageData(new Float32Array([2, -0.5, 0.25, 1]), 1, 1, settings), 0, 0);
    expect([...ctx.getImageData(0, 0, 1, 1, settings).data]).toEqual([2, -0.5, 0.25, 1]);
  });

  test("reads half floats where the runtime has them, and says so where it does not", () => {
    const read = () => redAndGreen().getContext("2d").getImageData(0, 0, 1, 1, { pixelFormat: "rgba-float16" });
    if (globalThis.Float16Array) expect([...read().data]).toEqual([1, 0, 0, 1]);
    else expect(read).toThrow(/needs Float16Array/);
  });
});
