// The rasterizer's limits, and cheap tests for the commands that could reach one. The tests err towards yes.
import type { ColorFormat } from "../color/format.ts";
import type { Matrix } from "../geometry/matrix.ts";
import { type PathData, type PathVisitor, walkPath } from "../geometry/path.ts";
import { LONG_PATH, MAX_DASHES, MAX_OUTLINE_POINTS } from "../kernel/abi.ts";
import type { RunShape } from "../list/glyphs.ts";
import type { Pen } from "../list/style.ts";
import type { Box } from "./box.ts";
import { MAX_FILTER_REACH } from "./filter.ts";
import { pixelBytesOf } from "./format.ts";
import { FilledPath } from "./outlined-path.ts";
import { StrokedPath } from "./stroke.ts";
import { withKernel } from "./working-set.ts";

/** The glyphs of one call that reach the canvas. */
export const MAX_VISIBLE_GLYPHS = 2 ** 14;
export const MAX_VISIBLE_COLOR_GLYPHS = 2 ** 11;
/** Of all the open layers. */
export const MAX_LAYER_BYTES = 2 ** 31;

/** A path takes at least this many numbers for each segment. */
const NUMBERS_PER_SEGMENT = 3;
/** So few numbers, within so many pixels, are far from any limit whatever they hold. */
const SHORT_PATH = 1024;
const SMALL_PATH = 8192;

/** No vector grows by more. */
const stretchOf = ({ a, b, c, d }: Matrix): number => Math.abs(a) + Math.abs(b) + Math.abs(c) + Math.abs(d);

/** At least x^⅔, from square roots alone: the power is 11/16. */
const twoThirdsPower = (x: number): number => 1 + Math.sqrt(x * Math.sqrt(Math.sqrt(x * Math.sqrt(x))));

/** A curve takes up to 4.3 size^⅔ chords (see kernel/outline/chords.ts). A stroke has two edges, which can double back. */
const pointsOfCurve = (size: number): number => 40 + 20 * twoThirdsPower(size);
const pointsOfJoin = (radius: number): number => 8 + 5 * twoThirdsPower(radius);

/** `length` is in device pixels, and `transform` is the pen's. */
function isTooMuch(points: number, length: number, pen: Pen | null, transform: Matrix): boolean {
  if (!pen || pen.lineDash.length === 0) return !(points < MAX_OUTLINE_POINTS);
  const inverse = transform.invert();
  if (!inverse) return false;
  const period = pen.lineDash.reduce((sum, dash) => sum + dash, 0) || Infinity;
  const dashes = (length * stretchOf(inverse) * pen.lineDash.length) / period;
  const perDash = 2 * pointsOfJoin(pen.lineWidth * stretchOf(transform));
  return !(dashes < MAX_DASHES && points + dashes * perDash < MAX_OUTLINE_POINTS);
}

/** As if every segment were a curve across the whole of `size`. */
function isTooMuchAtWorst(numbers: number, size: number, pen: Pen | null, transform: Matrix): boolean {
  const reach = pen ? pen.lineWidth * stretchOf(transform) : 0;
  if (numbers < SHORT_PATH && size + reach < SMALL_PATH && !pen?.lineDash.length) return false;
  const segments = numbers / NUMBERS_PER_SEGMENT;
  return isTooMuch(segments * pointsOfCurve(size + reach), 3 * segments * size, pen, transform);
}

export function pathMayBeRefused(path: PathData, toDevice: Matrix, pen: Pen | null, transform: Matrix): boolean {
  const { left, top, right, bottom } = path.hull;
  const stretch = stretchOf(toDevice);
  if (!isTooMuchAtWorst(path.length, (right - left + bottom - top) * stretch, pen, transform)) return false;
  const reach = pen ? pen.lineWidth * stretchOf(transform) : 0;
  const perJoin = pen ? pointsOfJoin(reach) : 1;
  const measure = new PathMeasure(stretch, reach);
  if (path.hasCurves !== false || pen?.lineDash.length) walkPath(path, measure);
  const curvePoints = pen ? measure.points : measure.points / 4;
  return isTooMuch(curvePoints + (perJoin * path.length) / NUMBERS_PER_SEGMENT, measure.length, pen, transform);
}

/** Bounds a path's length on the device, and the points that its curves take. */
class PathMeasure implements PathVisitor {
  points = 0;
  length = 0;
  private x = 0;
  private y = 0;
  private startX = 0;
  private startY = 0;

  constructor(
    private readonly stretch: number,
    private readonly reach: number,
  ) {}

  moveTo(x: number, y: number): void {
    this.x = this.startX = x;
    this.y = this.startY = y;
  }

  /** Returns the line's length. */
  lineTo(x: number, y: number): number {
    const step = (Math.abs(x - this.x) + Math.abs(y - this.y)) * this.stretch;
    this.x = x;
    this.y = y;
    this.length += step;
    return step;
  }

  conicTo(controlX: number, controlY: number, x: number, y: number): void {
    this.cubicTo(controlX, controlY, controlX, controlY, x, y);
  }

  cubicTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.points += pointsOfCurve(this.lineTo(x1, y1) + this.lineTo(x2, y2) + this.lineTo(x, y) + this.reach);
  }

  close(): void {
    this.lineTo(this.startX, this.startY);
  }
}

export function runMayBeRefused({ words }: RunShape, pen: Pen | null, transform: Matrix): boolean {
  let count = 0;
  let numbers = 0;
  let size = 0;
  for (const { glyphs, glyphSize } of words) {
    count += glyphs.length;
    size = Math.max(size, glyphSize);
    for (const { outline } of glyphs) numbers += outline.length;
  }
  return count > MAX_VISIBLE_COLOR_GLYPHS || isTooMuchAtWorst(numbers, size * stretchOf(transform), pen, transform);
}

export function layersMayBeRefused(
  depth: number,
  sheet: { width: number; height: number; format: ColorFormat },
): boolean {
  const margins = 2 * MAX_FILTER_REACH;
  return depth * (sheet.width + margins) * (sheet.height + margins) * pixelBytesOf(sheet.format) > MAX_LAYER_BYTES;
}

/** Throws now what clipping to the path would, once something is drawn through it. */
export function checkClip(path: PathData, toDevice: Matrix, view: Box): void {
  if (pathMayBeRefused(path, toDevice, null, toDevice)) withKernel(() => fillOf(path, toDevice).trace(view, 0, 0));
}

const fillOf = (path: PathData, toDevice: Matrix): FilledPath => new FilledPath(path, toDevice, "nonzero", true);

/** A long path is drawn a slab at a time, so whether it is refused must be known before the first. */
export function checkLongPath(path: PathData, toDevice: Matrix, pen: Pen | null, transform: Matrix, view: Box): void {
  if (path.length < LONG_PATH || pen?.lineDash.length || !transform.isInvertible) return;
  withKernel(() =>
    (pen ? new StrokedPath(path, toDevice, pen, transform, true) : fillOf(path, toDevice)).trace(view, 0, 0),
  );
}
