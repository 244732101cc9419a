// Which commands leave nothing of what was under them, and where.
import { Bounds } from "../geometry/bounds.ts";
import type { Matrix } from "../geometry/matrix.ts";
import { hypot } from "../support/portable-math.ts";
import { extentOfRectangle } from "./extent.ts";
import type { Picture } from "./picture.ts";
import type { Paint, Style } from "./style.ts";

/** A radial gradient paints everywhere if its centres are nearer than this share of the radii's difference. */
const NESTED_CIRCLES = 0.99;

export const replacesAll = ({ operator }: Style): boolean => operator === "clear" || operator === "copy";

export const keepsOpacity = ({ operator, globalAlpha, filters }: Style): boolean =>
  operator === "source-over" && globalAlpha === 1 && filters.length === 0;

/** Whether a figure with this paint leaves nothing of what was under it. */
export function hidesAll(paint: Paint, style: Style): boolean {
  return replacesAll(style) || (keepsOpacity(style) && isOpaque(paint, style.transform));
}

/** A degenerate gradient paints nothing, and a radial one may paint only a cone. */
function isOpaque(paint: Paint, toDevice: Matrix): boolean {
  if (paint.kind === "solid") return paint.color.alpha === 1;
  const placed = paint.transform ? toDevice.multiply(paint.transform) : toDevice;
  if (!isModerate(placed.a * placed.d - placed.b * placed.c) || !placed.isFinite) return false;
  if (paint.kind === "pattern") return paint.repeatX && paint.repeatY && isOpaquePicture(paint.picture);
  if (paint.stops.length === 0 || paint.stops.some(({ color }) => color.alpha < 1)) return false;
  if (paint.kind === "conic") return true;
  const distance = Math.abs(paint.x1 - paint.x0) + Math.abs(paint.y1 - paint.y0);
  if (paint.kind === "linear") return isModerate(distance);
  const growth = Math.abs(paint.r1 - paint.r0);
  return isModerate(growth) && hypot(paint.x1 - paint.x0, paint.y1 - paint.y0) < NESTED_CIRCLES * growth;
}

/** Far from where a transform stops being invertible. */
const isModerate = (size: number): boolean => Math.abs(size) > 1e-12 && Math.abs(size) < 1e12;

export function isOpaquePicture(picture: Picture): boolean {
  return picture.kind === "bitmap" ? picture.isOpaque() : picture.format.isOpaque && !picture.effect;
}

/** The whole pixels that a rectangle covers, through the clip. Null if it is not upright. */
export function coverOf(
  x: number,
  y: number,
  width: number,
  height: number,
  toDevice: Matrix,
  { clip }: Style,
): Bounds | null {
  if (!toDevice.keepsAxes || !toDevice.isInvertible) return null;
  const extent = extentOfRectangle(x, y, width, height, toDevice);
  if (!Number.isFinite(extent.right - extent.left)) return null;
  return wholePixelsOf(clip ? extent.intersection(clip.core) : extent);
}

export function wholePixelsOf({ left, top, right, bottom }: Bounds): Bounds {
  return new Bounds().set(Math.ceil(left), Math.ceil(top), Math.floor(right), Math.floor(bottom));
}

export function coversSheet(
  x: number,
  y: number,
  width: number,
  height: number,
  style: Style,
  sheet: { readonly width: number; readonly height: number },
): boolean {
  const { a, b, c, d } = style.transform;
  if (!(2 * Math.abs(width * height * (a * d - b * c)) >= sheet.width * sheet.height)) return false;
  const cover = coverOf(x, y, width, height, style.transform, style);
  return !!cover && cover.left <= 0 && cover.top <= 0 && cover.right >= sheet.width && cover.bottom >= sheet.height;
}
