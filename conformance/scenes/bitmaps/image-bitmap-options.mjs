import { createImageBitmap, ImageData } from "exact-canvas";
import { inCells, tile } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default async function draw(ctx) {
  const source = tile(48);
  const bitmaps = await Promise.all([
    createImageBitmap(source),
    createImageBitmap(source, 12, 12, 30, 24),
    createImageBitmap(source, -8, -8, 48, 48),
    createImageBitmap(source, { imageOrientation: "flipY" }),
    createImageBitmap(source, { resizeWidth: 24, resizeHeight: 56, resizeQuality: "pixelated" }),
    createImageBitmap(new ImageData(new Uint8ClampedArray(40 * 40 * 4).fill(150), 40), { premultiplyAlpha: "none" }),
  ]);
  inCells(ctx, 64, bitmaps, (image) => ctx.drawImage(image, 4, 4));
}
