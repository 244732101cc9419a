import { describe, expect, test } from "vitest";
import { createCanvas, createImageBitmap, ImageBitmapRenderingContext, ImageData, OffscreenCanvas } from "../index.ts";

const halfRed = () =>
  createImageBitmap(new ImageData(Uint8ClampedArray.from(Array(6).fill([255, 0, 0, 128]).flat()), 3));

/** The size that the canvas reports, the size of its picture, and its first pixel. */
async function shown(canvas) {
  const [bitmap, ctx] = [await createImageBitmap(canvas), createCanvas(1, 1).getContext("2d")];
  ctx.drawImage(bitmap, 0, 0);
  return `${canvas.width}×${canvas.height} ${bitmap.width}×${bitmap.height} ${ctx.getImageData(0, 0, 1, 1).data}`;
}

describe.each([
  ["Canvas", () => createCanvas(9, 8)],
  ["OffscreenCanvas", () => new OffscreenCanvas(9, 8)],
])("bitmaprenderer on %s", (_, make) => {
  test("shows a bitmap at its own size, until it is given null", async () => {
    const [canvas, bitmap] = [make(), await halfRed()];
    const ctx = canvas.getContext("bitmaprenderer");
    ctx.transferFromImageBitmap(bitmap);
    expect([bitmap.width, await shown(canvas)]).toEqual([0, "9×8 3×2 255,0,0,128"]);
    canvas.width = 20;
    expect(await shown(canvas)).toBe("20×8 3×2 255,0,0,128");
    expect(() => ctx.transferFromImageBitmap(bitmap)).toThrow("closed");
    expect(() => ctx.transferFromImageBitmap(make())).toThrow(TypeError);
    ctx.transferFromImageBitmap(null);
    expect(await shown(canvas)).toBe("20×8 20×8 0,0,0,0");
  });

  test("puts it on black without alpha", async () => {
    const canvas = make();
    canvas.getContext("bitmaprenderer", { alpha: false }).transferFromImageBitmap(await halfRed());
    expect(await shown(canvas)).toBe("9×8 3×2 128,0,0,255");
  });

  test("excludes the 2D context, and is excluded by it", () => {
    const [first, second] = [make(), make()];
    const ctx = first.getContext("bitmaprenderer");
    expect([ctx instanceof ImageBitmapRenderingContext, ctx.canvas === first, first.getContext("2d")]).toEqual([
      true,
      true,
      null,
    ]);
    expect(first.getContext("bitmaprenderer")).toBe(ctx);
    second.getContext("2d");
    expect(second.getContext("bitmaprenderer")).toBeNull();
  });
});
