import type { ColorFormat } from "../color/format.ts";
import { Matrix } from "../geometry/matrix.ts";
import { Sampling, type Wrap } from "../kernel/abi.ts";
import { smoothingReach } from "../list/extent.ts";
import type { Style } from "../list/style.ts";
import { hypot } from "../support/portable-math.ts";
import type { Part } from "./bitmap.ts";
import { type Box, heightOf, widthOf } from "./box.ts";
import { encodingOf, pixelBytesOf } from "./format.ts";
import { convertRows, type Rows, shrinkRows } from "./transfer.ts";
import { currentKernel } from "./working-set.ts";

const CACHE_LINE_BYTES = 64;
/** More than any side. */
const MOST_MIPMAP_FACTOR = 2 ** 30;

export type Smoothing = "none" | Style["imageSmoothingQuality"];

/** A part of an image, as a paint. Filters read nothing outside that part. */
export interface Texture {
  readonly kind: "texture";
  readonly image: Part;
  readonly area: Box;
  /** From the image's pixels to the device. */
  readonly toDevice: Matrix;
  readonly wrapX: Wrap;
  readonly wrapY: Wrap;
  readonly smoothing: Smoothing;
}

export function smoothingOf(style: Style, format: ColorFormat): Smoothing {
  if (!style.imageSmoothingEnabled) return "none";
  return format.gammaCorrect ? "high" : style.imageSmoothingQuality;
}

/** How many of an image's pixels the filter reaches, given the transform from the device to the image. */
export function filterRadius(inverse: Matrix, smoothing: Smoothing): number {
  if (smoothing === "none") return 0;
  return smoothing === "low" ? 1 : smoothingReach(inverse.scaleX + inverse.scaleY);
}

/** Makes the texture, moved by (dx, dy), the kernel's paint. Returns false if it paints nothing. */
export function useTexture(texture: Texture, dx: number, dy: number, format: ColorFormat, alpha: number): boolean {
  const { image, area, smoothing } = texture;
  const inverse = texture.toDevice.offset(dx, dy).invert();
  if (!inverse || image.surface.byteLength === 0) return false;
  const shrinkX = hypot(inverse.a, inverse.c);
  const shrinkY = hypot(inverse.b, inverse.d);
  const width = Math.ceil(widthOf(area) / mipmapFactor(shrinkX, smoothing));
  const height = Math.ceil(heightOf(area) / mipmapFactor(shrinkY, smoothing));
  const scaleX = width / widthOf(area);
  const scaleY = height / heightOf(area);
  const { exports } = currentKernel();
  const rows = texelsFor(image, area, width, height, format);
  exports.setTexture(rows.address, width, height, pixelBytesOf(format), rows.stride);
  const { a, b, c, d, e, f } = new Matrix(scaleX, 0, 0, scaleY, 0, 0).multiply(inverse.offset(-area.left, -area.top));
  exports.setPaintSpace(a, b, c, d, e, f);

  const isAligned = a === 1 && b === 0 && c === 0 && d === 1 && Number.isInteger(e) && Number.isInteger(f);
  let sampling = smoothing === "high" ? Sampling.Bicubic : Sampling.Bilinear;
  if (smoothing === "none" || isAligned) sampling = Sampling.Nearest;
  exports.useTexture(sampling, texture.wrapX, texture.wrapY, shrinkX * scaleX, shrinkY * scaleY, alpha);
  return true;
}

/** A side is halved until the filter has no more than a factor of 2 left to shrink it by. */
function mipmapFactor(shrink: number, smoothing: Smoothing): number {
  if (smoothing !== "medium" && smoothing !== "high") return 1;
  // The bicubic filter widens to cover exactly 2, and the bilinear one does not.
  const most = smoothing === "high" ? 2.001 : 1.999;
  let factor = 1;
  while (shrink / factor > most && factor < MOST_MIPMAP_FACTOR) factor *= 2;
  return factor;
}

/** Of an image's width and of its height. */
export function mipmapFactors(toDevice: Matrix, smoothing: Smoothing): [number, number] {
  const { a, b, c, d } = toDevice.invert() ?? Matrix.IDENTITY;
  return [mipmapFactor(hypot(a, c), smoothing), mipmapFactor(hypot(b, d), smoothing)];
}

/** The area at this size and in this format. Shrinking comes after conversion, so in the target's light. */
function texelsFor({ surface: image, box }: Part, area: Box, width: number, height: number, format: ColorFormat): Rows {
  const x = area.left - box.left;
  const y = area.top - box.top;
  const encoding = encodingOf(format);
  const isFullSize = width === widthOf(area) && height === heightOf(area);
  if (isFullSize && encoding === encodingOf(image.format)) return image.rowsAt(x, y);

  const pixelBytes = pixelBytesOf(format);
  const key = [encoding, area.left, area.top, area.right, area.bottom, width, height].join();
  // With rows a whole number of pages apart, a column of texels would fall in one set of the cache.
  const stride = width * pixelBytes + (isFullSize && (width * pixelBytes) % 512 === 0 ? CACHE_LINE_BYTES : 0);
  const block = image.variant(key, stride * height);
  const isReady = block.hasContent;
  const rows = { address: block.use(), stride, encoding };
  if (isReady) return rows;
  const original = image.rowsAt(x, y);
  if (isFullSize) convertRows(original, rows, width, height);
  else shrinkRows(original, widthOf(area), heightOf(area), rows, width, height);
  return rows;
}
