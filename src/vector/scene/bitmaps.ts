// Pixels in a scene: those that were drawn, and those that our rasterizer makes of what a format cannot hold.
import { hasText } from "../../codecs/bytes.ts";
import { describeJpeg, type JpegDescription } from "../../codecs/jpeg/header.ts";
import type { ColorFormat } from "../../color/format.ts";
import type { Pixels } from "../../color/pixels.ts";
import type { Bounds } from "../../geometry/bounds.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Backend, Rectangle } from "../../list/backend.ts";
import type { Bitmap } from "../../list/picture.ts";
import { Placed } from "../../list/placed.ts";
import { layerOf } from "../../render/layer.ts";
import { Rasterizer } from "../../render/rasterizer.ts";
import { Surface } from "../../render/surface.ts";
import { type Image, imageNode, roundedOut } from "./nodes.ts";

/** A larger area is rasterized at a lower density. */
const MOST_PIXELS = 2 ** 26;
const MOST_SIDE = 2 ** 15;

/** `read` gives sRGB. */
export function bitmapOf(width: number, height: number, read: () => Uint8Array): Bitmap {
  const pixels = (): Pixels<Uint8Array> => ({ width, height, colorSpace: "srgb", data: read() });
  return {
    kind: "bitmap",
    width,
    height,
    byteLength: 4 * width * height,
    read: pixels,
    isOpaque: () => false,
    keep() {},
    release() {},
  };
}

export const isJpeg = ({ file }: Bitmap): boolean => file !== undefined && hasText(file, 0, "\xff\xd8");

/** From a JPEG's pixels as they are stored to the upright picture. */
export function turningOf({ width, height, turn }: JpegDescription): Matrix {
  const [x, y] = [turn.mirrorsX ? -1 : 1, turn.mirrorsY ? -1 : 1];
  const mirroring = new Matrix(x, 0, 0, y, turn.mirrorsX ? width : 0, turn.mirrorsY ? height : 0);
  return turn.isTransposed ? new Matrix(0, 1, 1, 0, 0, 0).multiply(mirroring) : mirroring;
}

export function hasAlpha(rgba: Uint8Array): boolean {
  for (let at = 3; at < rgba.length; at += 4) if (rgba[at] !== 255) return true;
  return false;
}

const opacities = new WeakMap<Bitmap, boolean>();

export function isOpaqueBitmap(bitmap: Bitmap): boolean {
  const isOpaque =
    opacities.get(bitmap) ??
    ((isJpeg(bitmap) && describeJpeg(bitmap.file as Uint8Array).isPortable) || !hasAlpha(bitmap.read("srgb").data));
  opacities.set(bitmap, isOpaque);
  return isOpaque;
}

function partOf(surface: Surface, { x, y, width, height }: Rectangle): Bitmap {
  const data = new Uint8Array(4 * width * height);
  surface.read({ width, height, colorSpace: "srgb", data }, x, y);
  return bitmapOf(width, height, () => data);
}

/** The area of the pixels that `toDevice` places. */
export function imageOfPixels(pixels: Pixels, area: Rectangle, toDevice: Matrix): Image {
  const surface = Surface.fromPixels(pixels);
  const bitmap = partOf(surface, area);
  surface.clear();
  return imageNode(bitmap, toDevice.translate(area.x, area.y), false);
}

/** The smallest rectangle outside which all is transparent, with a pixel to spare for a reader's filter. */
function inkedPart({ width, height, data }: Pixels<Uint8Array>): Rectangle | null {
  let [left, top, right, bottom] = [width, height, -1, -1];
  for (let y = 0; y < height; y++) {
    const alphas = 4 * y * width + 3;
    let [first, last] = [0, width - 1];
    while (first < width && data[alphas + 4 * first] === 0) first++;
    if (first === width) continue;
    while (data[alphas + 4 * last] === 0) last--;
    [left, top, right, bottom] = [Math.min(left, first), Math.min(top, y), Math.max(right, last), y];
  }
  if (bottom < 0) return null;
  const [x, y] = [Math.max(left - 1, 0), Math.max(top - 1, 0)];
  return { x, y, width: Math.min(right + 2, width) - x, height: Math.min(bottom + 2, height) - y };
}

/** The surface is blank at first, and good only during `use`. */
export function withSurface<Result>(
  width: number,
  height: number,
  format: ColorFormat,
  use: (backend: Backend, surface: Surface) => Result,
): Result {
  const surface = new Surface(width, height, format);
  const rasterizer = new Rasterizer(layerOf(surface));
  try {
    return use(rasterizer, surface);
  } finally {
    rasterizer.release();
    surface.clear();
  }
}

/** What `draw` puts in the whole units that `area` touches. Null if that is nothing. */
export function rasterize(
  area: Bounds,
  density: number,
  format: ColorFormat,
  draw: (backend: Backend) => void,
): Image | null {
  if (area.isEmpty) return null;
  const { left, top, right, bottom } = roundedOut(area);
  const [across, down] = [right - left, bottom - top];
  const mostPixels = format.isFloat ? MOST_PIXELS / 4 : MOST_PIXELS;
  const scale = Math.min(density, Math.sqrt(mostPixels / (across * down)), MOST_SIDE / Math.max(across, down));
  const [width, height] = [Math.ceil(across * scale), Math.ceil(down * scale)];
  const placement = Matrix.IDENTITY.scale(width / across, height / down).translate(-left, -top);
  return withSurface(width, height, format, (backend, surface) => {
    draw(new Placed(backend, placement));
    const part = inkedPart(surface.toPixels("srgb"));
    return part && imageNode(partOf(surface, part), (placement.invert() as Matrix).translate(part.x, part.y), true);
  });
}
