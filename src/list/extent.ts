// How far each kind of ink reaches. The list, the rasterizer and the vector files all ask here.
// An extent may be too large, but never too small. Each is the same object, which is good until the next call.
import { Bounds } from "../geometry/bounds.ts";
import { Matrix } from "../geometry/matrix.ts";
import type { PathData } from "../geometry/path.ts";
import type { Rectangle } from "./backend.ts";
import { castsShadow, filterReach, isUnbounded, spreadsInk } from "./effects.ts";
import type { RunShape } from "./glyphs.ts";
import type { Pen, Style } from "./style.ts";

/** A list holds extents within this. */
export const FARTHEST = 2 ** 30;
/** Chords stray outside their curve by less than this many pixels. */
const CHORD_SLACK = 0.25;
/** Snapping moves a glyph by less than this many pixels. */
const GLYPH_SLACK = 1;

/** The shadow of pixels that are moved by a fraction reaches into the next. */
const SHADOW_SLACK = 1;

const extent = new Bounds();

/** A Gaussian is cut off at three deviations. */
export const gaussianReach = (sigma: number): number => Math.ceil(3 * sigma);

function everywhere(): Bounds {
  return extent.set(-Infinity, -Infinity, Infinity, Infinity);
}

function mapped(left: number, top: number, right: number, bottom: number, toDevice: Matrix, margin: number): Bounds {
  // Programs draw far more shapes untransformed than in any other way.
  if (toDevice === Matrix.IDENTITY && left <= right && top <= bottom && right - left + bottom - top < Infinity) {
    return extent.set(left - margin, top - margin, right + margin, bottom + margin);
  }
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

/** How far from its path the outline of a fill or a stroke can be. `transform` is the pen's. */
export function outlineReach(pen: Pen | null, transform: Matrix): number {
  return pen ? CHORD_SLACK + penReach(pen, transform) : CHORD_SLACK;
}

export function extentOfPath({ hull }: PathData, toDevice: Matrix, pen: Pen | null, transform: Matrix): Bounds {
  return mapped(hull.left, hull.top, hull.right, hull.bottom, toDevice, outlineReach(pen, transform));
}

/** How far from its own bounds a glyph can leave ink. */
export function glyphReach(pen: Pen | null, transform: Matrix): number {
  return GLYPH_SLACK + outlineReach(pen, transform);
}

export function extentOfRun({ words, x, y, squeeze }: RunShape, pen: Pen | null, transform: Matrix): Bounds {
  extent.clear();
  let start = 0;
  for (const word of words) {
    extent.add(word.bounds, start);
    start += word.advance;
  }
  if (extent.isEmpty) extent.set(0, 0, 0, 0);
  const { left, top, right, bottom } = extent;
  return mapped(x + left * squeeze, y + top, x + right * squeeze, y + bottom, transform, glyphReach(pen, transform));
}

/** How many of an image's pixels the widest smoothing reaches, given how many a device pixel spans, across and down. */
export const smoothingReach = (spans: number): number => Math.ceil(2 * Math.max(1, spans));

/** The pixels that drawing a part of an image reads, in the image's own space. */
export function areaRead(source: Rectangle, destination: Rectangle, { a, b, c, d }: Matrix): Bounds {
  const { x, y, width, height } = source;
  const shrink = Math.max(width / destination.width, height / destination.height);
  // No less than the lengths of the inverse's columns together, and rounded up well past any error in those.
  const spans = (1.001 * shrink * (Math.abs(a) + Math.abs(b) + Math.abs(c) + Math.abs(d))) / Math.abs(a * d - b * c);
  const reach = spans < FARTHEST ? smoothingReach(spans) : FARTHEST;
  return mapped(x, y, x + width, y + height, Matrix.IDENTITY, reach);
}

/** Adds what the filters, the shadow and the operator reach, and takes away what is clipped. */
export function withEffects(figure: Bounds, style: Style): Bounds {
  if (isUnbounded(style.operator)) return withClip(everywhere(), style);
  if (!spreadsInk(style)) return withClip(figure, style);
  const reach = filterReach(style.filters, gaussianReach);
  extent.set(figure.left - reach, figure.top - reach, figure.right + reach, figure.bottom + reach);
  if (castsShadow(style)) {
    const shadow = extent.inflated(gaussianReach(style.shadowBlur / 2) + SHADOW_SLACK);
    extent.add(shadow, style.shadowOffsetX, style.shadowOffsetY);
  }
  return withClip(extent, style);
}

/** The result is in whole pixels, since a pixel may hold a part of both the figure and the clip where they do not meet. */
function withClip({ left, top, right, bottom }: Bounds, { clip }: Style): Bounds {
  const limit = clip?.extent;
  return extent.set(
    Math.floor(limit ? Math.max(left, limit.left) : left),
    Math.floor(limit ? Math.max(top, limit.top) : top),
    Math.ceil(limit ? Math.min(right, limit.right) : right),
    Math.ceil(limit ? Math.min(bottom, limit.bottom) : bottom),
  );
}
