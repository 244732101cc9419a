// Where on the device a command can change anything. An extent may be too large, but never too small.
// Each function returns the same object, which is good until the next call.
import { Bounds } from "../geometry/bounds.ts";
import type { Matrix } from "../geometry/matrix.ts";
import type { PathData } from "../geometry/path.ts";
import { castsShadow, filterReach, isUnbounded } from "./effects.ts";
import type { GlyphRun } from "./glyphs.ts";
import type { Pen, Style } from "./style.ts";

/** Chords stray outside their curve by less than this many pixels. */
const CHORD_SLACK = 0.25;
/** Snapping moves a glyph by less than this many pixels. */
const GLYPH_SLACK = 1;

const extent = new Bounds();

/** A Gaussian is cut off at three deviations, rounded up. */
const blurReach = (sigma: number): number => 3 * sigma + 1;

function everywhere(): Bounds {
  return extent.set(-Infinity, -Infinity, Infinity, Infinity);
}

function mapped(left: number, top: number, right: number, bottom: number, toDevice: Matrix, margin: number): Bounds {
  const { a, b, c, d, e, f } = toDevice;
  const fromX = Math.min(a * left, a * right) + Math.min(c * top, c * bottom) + e - margin;
  const toX = Math.max(a * left, a * right) + Math.max(c * top, c * bottom) + e + margin;
  const fromY = Math.min(b * left, b * right) + Math.min(d * top, d * bottom) + f - margin;
  const toY = Math.max(b * left, b * right) + Math.max(d * top, d * bottom) + f + margin;
  return fromX <= toX && fromY <= toY ? extent.set(fromX, fromY, toX, toY) : everywhere();
}

/** How far from its path a stroke reaches along either axis. */
export function penReach({ lineWidth, lineJoin, lineCap, miterLimit }: Pen, { a, b, c, d }: Matrix): number {
  const radii = Math.max(lineJoin === "miter" ? miterLimit : 1, lineCap === "square" ? Math.SQRT2 : 1);
  return (lineWidth / 2) * radii * Math.max(Math.abs(a) + Math.abs(c), Math.abs(b) + Math.abs(d));
}

export function extentOfRectangle(x: number, y: number, width: number, height: number, toDevice: Matrix): Bounds {
  return mapped(x, y, x + width, y + height, toDevice, 0);
}

/** `transform` is the pen's. */
export function extentOfPath({ hull }: PathData, toDevice: Matrix, pen: Pen | null, transform: Matrix): Bounds {
  const margin = CHORD_SLACK + (pen ? penReach(pen, transform) : 0);
  return mapped(hull.left, hull.top, hull.right, hull.bottom, toDevice, margin);
}

export function extentOfRun({ words, x, y, squeeze }: GlyphRun, pen: Pen | null, transform: Matrix): Bounds {
  extent.clear();
  let start = 0;
  for (const word of words) {
    extent.add(word.bounds, start);
    start += word.advance;
  }
  if (extent.isEmpty) extent.set(0, 0, 0, 0);
  const { left, top, right, bottom } = extent;
  const margin = GLYPH_SLACK + (pen ? penReach(pen, transform) : 0);
  return mapped(x + left * squeeze, y + top, x + right * squeeze, y + bottom, transform, margin);
}

/** Adds what the filters, the shadow and the operator reach, and takes away what is clipped. */
export function withEffects(figure: Bounds, style: Style): Bounds {
  const reach = style.filters.length > 0 ? filterReach(style.filters, blurReach) : 0;
  extent.set(figure.left - reach, figure.top - reach, figure.right + reach, figure.bottom + reach);
  if (castsShadow(style)) {
    extent.add(extent.inflated(blurReach(style.shadowBlur / 2)), style.shadowOffsetX, style.shadowOffsetY);
  }
  return withClip(isUnbounded(style.operator) ? everywhere() : extent, style);
}

/** The result is in whole pixels, since a pixel may hold a part of both the figure and the clip where they do not meet. */
export function withClip({ left, top, right, bottom }: Bounds, { clip }: Style): Bounds {
  const limit = clip?.extent;
  return extent.set(
    Math.floor(limit ? Math.max(left, limit.left) : left),
    Math.floor(limit ? Math.max(top, limit.top) : top),
    Math.ceil(limit ? Math.min(right, limit.right) : right),
    Math.ceil(limit ? Math.min(bottom, limit.bottom) : bottom),
  );
}
