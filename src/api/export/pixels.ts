// A page's pixels in another form than its sheet has them.
import type { Color } from "../../color/color.ts";
import type { ColorFormat } from "../../color/format.ts";
import { pack } from "../../color/layouts.ts";
import type { Drawing, Picture } from "../../list/picture.ts";
import { PLAIN_STYLE } from "../../list/style.ts";
import { sheetAtDensity } from "../../sheet/density.ts";
import { RasterSheet } from "../../sheet/raster-sheet.ts";
import type { RawLayout } from "./request.ts";

/** As in skia-canvas, a page whose size is not whole loses what does not fill a pixel. */
function toWholePixels(drawing: Drawing, density: number): Drawing {
  if (Number.isInteger(drawing.width) && Number.isInteger(drawing.height)) return drawing;
  const cut = (side: number): number => Math.max(Math.floor(side * density + 1e-9), 1) / density;
  return { ...drawing, width: cut(drawing.width), height: cut(drawing.height) };
}

/** A new sheet with the picture over the matte. Only a drawing takes the density. */
export function redrawn(picture: Picture, format: ColorFormat, density: number, matte: Color | undefined): RasterSheet {
  const isDrawing = picture.kind === "drawing";
  const sheet = isDrawing
    ? sheetAtDensity(toWholePixels(picture, density), density)
    : new RasterSheet(picture.width, picture.height, format);
  const { width, height } = sheet;
  const whole = { x: 0, y: 0, width, height };
  if (!isDrawing) sheet.image(picture, whole, whole, PLAIN_STYLE);
  const under = { ...PLAIN_STYLE, operator: "destination-over" } as const;
  if (matte) sheet.rectangle(0, 0, width, height, { kind: "solid", color: matte }, under);
  return sheet;
}

function premultiplied(pixel: number): number {
  const alpha = pixel >>> 24;
  // Red and blue are scaled in one product. (x + 128 + ((x + 128) >> 8)) >> 8 is x / 255, rounded.
  const products = Math.imul(pixel & 0xff00ff, alpha) + 0x800080;
  const redBlue = ((products + ((products >>> 8) & 0xff00ff)) >>> 8) & 0xff00ff;
  const product = ((pixel >> 8) & 255) * alpha + 128;
  return (alpha << 24) | ((product + (product >> 8)) & 0xff00) | redBlue;
}

/** May change `data`, which is straight RGBA. */
export function inLayout(data: Uint8Array<ArrayBuffer>, { order, alpha, packing }: RawLayout): Uint8Array<ArrayBuffer> {
  if (packing) return pack(inLayout(data, { order, alpha }), packing);
  const [swaps, multiplies] = [order === "bgra", alpha === "premultiplied"];
  const opaque = alpha === "dropped" ? 255 << 24 : 0;
  if (!swaps && alpha === "straight") return data;
  const pixels = new Int32Array(data.buffer, data.byteOffset, data.length / 4);
  for (let i = 0; i < pixels.length; i++) {
    const pixel = multiplies ? premultiplied(pixels[i]) : pixels[i] | opaque;
    pixels[i] = swaps ? (pixel & 0xff00ff00) | ((pixel & 255) << 16) | ((pixel >> 16) & 255) : pixel;
  }
  return data;
}
