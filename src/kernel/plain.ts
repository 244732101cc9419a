// Whole draws of small shapes in one colour, for a run of them that shares its target, operator and clip. Each takes the
// steps that render/ takes for any shape, in the same arithmetic, and returns false if it needs a clip mask that is not
// there. A transform is the address of its six numbers.

import { Cap, Join, Operator, Rule, Verb } from "./abi";
import { paintDenseStroke, paintOutline, paintRectangle, setRectangle } from "./draw";
import { floorToInt } from "./integers";
import { setPrecision } from "./outline/chords";
import { outlineFill, outlineStroke } from "./outline/outline";
import { setPathTransform } from "./outline/path";
import { setPen } from "./outline/pen";
import { outlineBounds } from "./outline/polygon";
import { outlineDenseLines } from "./outline/polyline";
import { setView } from "./outline/view";
import { useColor } from "./paint/shader";
import { blending, target } from "./paint/target";
import { Raster } from "./pixels/raster";
import { staticRecord } from "./record";

/** Whole pixels. */
@unmanaged
class Box {
  left: i32;
  top: i32;
  right: i32;
  bottom: i32;
}

/** What can be seen, the part of it that needs no clip mask, the part that the target holds, and what has been inked. */
export const plainBoxes = memory.data(64, 16);
const view = changetype<Box>(plainBoxes);
const core = changetype<Box>(plainBoxes + 16);
const held = changetype<Box>(plainBoxes + 32);
const inked = changetype<Box>(plainBoxes + 48);
/** The pixels that the current shape may cover, and those of them that are painted. */
const box = staticRecord<Box>();
export const part = staticRecord<Box>();

@unmanaged
class Run {
  hasClipMask: bool;
  hasColor: bool;
  isTargetOpaque: bool;
  operator: Operator;
}

export const run = staticRecord<Run>();

const runTarget = staticRecord<Raster>();

const RECTANGLE_BYTES = 13 * 8;
const rectanglePath = memory.data(RECTANGLE_BYTES, 16);

/** After the target, any clip mask and the boxes have been set. */
export function beginPlainRun(): void {
  run.hasClipMask = blending.isClipped;
  run.isTargetOpaque = blending.isTargetOpaque;
  run.operator = blending.operator;
  runTarget.copy(target);
  resumePlainRun();
}

/** Making a glyph's mask takes over the target and the view. */
export function resumePlainRun(): void {
  target.copy(runTarget);
  blending.isTargetOpaque = run.isTargetOpaque;
  blending.operator = run.operator;
  setView(view.left, view.top, view.right, view.bottom);
  setPrecision(false);
}

// @inline
function unit(value: f64): f32 {
  return value > 0 ? f32(value < 1 ? value : 1) : 0;
}

export function usePlainColor(red: f64, green: f64, blue: f64, alpha: f64): void {
  run.hasColor = alpha > 0;
  useColor(unit(red), unit(green), unit(blue), f32(alpha));
}

/** With `hasHardEdges`, an upright one covers the pixels whose centres it holds, on each side of a pixel or more. */
export function fillRectangle(x: f64, y: f64, width: f64, height: f64, transform: usize, hasHardEdges: bool): bool {
  if (keepsAxes(transform)) return fillBetween(x, y, finite(x + width), finite(y + height), transform, hasHardEdges);
  setCorner(0, Verb.Move, x, y);
  setCorner(1, Verb.Line, x + width, y);
  setCorner(2, Verb.Line, x + width, y + height);
  setCorner(3, Verb.Line, x, y + height);
  store<f64>(rectanglePath + RECTANGLE_BYTES - 8, Verb.Close);
  return fillPath(rectanglePath, rectanglePath + RECTANGLE_BYTES, transform, Rule.NonZero);
}

export function fillPath(path: usize, end: usize, toDevice: usize, rule: Rule): bool {
  if (isUprightRectangle(path, end - path) && keepsAxes(toDevice)) {
    return fillBetween(at(path, 1), at(path, 2), at(path, 7), at(path, 8), toDevice, false);
  }
  usePathTransform(toDevice);
  return !outlineFill(path, end) || fillOutline(rule);
}

export function strokePath(
  path: usize,
  end: usize,
  toDevice: usize,
  width: f64,
  cap: Cap,
  join: Join,
  miterLimit: f64,
  transform: usize,
): bool {
  usePathTransform(toDevice);
  setPen(width, cap, join, miterLimit, at(transform, 0), at(transform, 1), at(transform, 2), at(transform, 3));
  if (outlineDenseLines(path, end)) return strokeDenseLines();
  return !outlineStroke(path, end, 0, 0) || fillOutline(Rule.NonZero);
}

function strokeDenseLines(): bool {
  if (!findBoxes(v128.load(outlineBounds), v128.load(outlineBounds, 16))) return true;
  if (!useClip()) return false;
  if (run.hasColor) paintDenseStroke(part.left, part.top, part.right, part.bottom);
  return true;
}

// @inline
export function at(numbers: usize, index: i32): f64 {
  return load<f64>(numbers + (index << 3));
}

/** 0 × ∞ in a transform would lose the other axis. */
// @inline
function finite(value: f64): f64 {
  return abs(value) <= f64.MAX_VALUE ? value : copysign(f64.MAX_VALUE, value);
}

// @inline
function keepsAxes(matrix: usize): bool {
  return (at(matrix, 1) === 0 && at(matrix, 2) === 0) || (at(matrix, 0) === 0 && at(matrix, 3) === 0);
}

// @inline
function usePathTransform(matrix: usize): void {
  setPathTransform(at(matrix, 0), at(matrix, 1), at(matrix, 2), at(matrix, 3), at(matrix, 4), at(matrix, 5));
}

// @inline
function setCorner(index: i32, verb: Verb, x: f64, y: f64): void {
  store<f64>(rectanglePath + index * 24, verb);
  v128.store(rectanglePath + index * 24, f64x2(x, y), 8);
}

/** As `uprightRectangleOf` in geometry/path.ts. */
// @inline
function isUprightRectangle(path: usize, bytes: usize): bool {
  const isFourPoints = bytes === 12 * 8 || ((bytes === 13 * 8 || bytes === 16 * 8) && at(path, 12) === Verb.Close);
  if (!isFourPoints || at(path, 3) !== Verb.Line || at(path, 6) !== Verb.Line || at(path, 9) !== Verb.Line)
    return false;
  return hasStraightSides(path, 2, 1) || hasStraightSides(path, 1, 2);
}

/** Whether the first and third sides keep one coordinate, and the second and fourth the other. */
function hasStraightSides(path: usize, kept: i32, other: i32): bool {
  return (
    at(path, kept) === at(path, kept + 3) &&
    at(path, other + 3) === at(path, other + 6) &&
    at(path, kept + 6) === at(path, kept + 9) &&
    at(path, other + 9) === at(path, other)
  );
}

/** Halves go up, as in `Math.round`. */
// @inline
function rounded(values: v128): v128 {
  const above = f64x2.ceil(values);
  return f64x2.sub(above, v128.and(f64x2.splat(1), f64x2.gt(f64x2.sub(above, f64x2.splat(0.5)), values)));
}

function fillBetween(x0: f64, y0: f64, x1: f64, y1: f64, matrix: usize, hasHardEdges: bool): bool {
  const xAxis = v128.load(matrix);
  const yAxis = v128.load(matrix, 16);
  const from = f64x2.add(
    f64x2.add(f64x2.mul(xAxis, f64x2.splat(x0)), f64x2.mul(yAxis, f64x2.splat(y0))),
    v128.load(matrix, 32),
  );
  const to = f64x2.add(
    f64x2.add(f64x2.mul(xAxis, f64x2.splat(x1)), f64x2.mul(yAxis, f64x2.splat(y1))),
    v128.load(matrix, 32),
  );
  let least = f64x2.min(from, to);
  let most = f64x2.max(from, to);
  if (hasHardEdges) {
    const isWide = f64x2.ge(f64x2.sub(most, least), f64x2.splat(1));
    least = v128.bitselect(rounded(least), least, isWide);
    most = v128.bitselect(rounded(most), most, isWide);
  }
  if (!findBoxes(least, most)) return true;
  if (!useClip()) return false;
  setRectangle(
    f64x2.extract_lane(least, 0),
    f64x2.extract_lane(least, 1),
    f64x2.extract_lane(most, 0),
    f64x2.extract_lane(most, 1),
  );
  if (run.hasColor) paintRectangle(part.left, part.top, part.right, part.bottom);
  return true;
}

function fillOutline(rule: Rule): bool {
  if (!findBoxes(v128.load(outlineBounds), v128.load(outlineBounds, 16))) return true;
  if (!useClip()) return false;
  if (run.hasColor) paintOutline(rule, true, box.top, box.bottom, part.left, part.top, part.right, part.bottom);
  return true;
}

/** From a shape's corners. Returns whether there is anything to paint. */
export function findBoxes(least: v128, most: v128): bool {
  const left = f64x2.extract_lane(least, 0);
  const top = f64x2.extract_lane(least, 1);
  const right = f64x2.extract_lane(most, 0);
  const bottom = f64x2.extract_lane(most, 1);
  if (
    !(left < right && top < bottom && left < view.right && top < view.bottom && right > view.left && bottom > view.top)
  ) {
    return false;
  }
  box.left = left > view.left ? floorToInt(left) : view.left;
  box.top = top > view.top ? floorToInt(top) : view.top;
  box.right = right < view.right ? -floorToInt(-right) : view.right;
  box.bottom = bottom < view.bottom ? -floorToInt(-bottom) : view.bottom;
  part.left = max(box.left, held.left);
  part.top = max(box.top, held.top);
  part.right = min(box.right, held.right);
  part.bottom = min(box.bottom, held.bottom);
  if (part.left >= part.right || part.top >= part.bottom) return false;
  inked.left = min(inked.left, part.left);
  inked.top = min(inked.top, part.top);
  inked.right = max(inked.right, part.right);
  inked.bottom = max(inked.bottom, part.bottom);
  return true;
}

// @inline
export function useClip(): bool {
  blending.isClipped = box.left < core.left || box.top < core.top || box.right > core.right || box.bottom > core.bottom;
  return !blending.isClipped || run.hasClipMask;
}
