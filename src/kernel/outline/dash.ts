// Cuts subpaths into dashes, as exact parts of their lines and curves, and strokes each.

import { Cap, FINEST_DASH_PERIOD, Join, Limit, MAX_DASHES } from "../abi";
import { refuse } from "../host";
import { staticRecord } from "../record";
import { Scratch } from "../scratch";
import { headingAt, measureCurve, parameterAt } from "./arc-length";
import { Course, CUSP_SIZE } from "./course";
import { Curve, curveStack, MAX_DEPTH } from "./curve";
import { reader, readSubpath, subpathStart } from "./path";
import { headingOf, pen, toPenSpace } from "./pen";
import { dot, extent, length, lerp, midpoint, Point, subtract } from "./point";
import { dropHooks, Ends, strokeCurve } from "./stroke-curve";
import { aimStroke, beginStroke, endStroke, strokeLine } from "./stroker";
import { lineMissesView, viewCentre, viewExtent } from "./view";

/** A subpath's first dash is drawn last, so that on a closed subpath it can continue the final one. */
enum Stage {
  PassingFirstDash,
  Dashing,
  DrawingFirstDash,
  Done,
}

const pattern = staticRecord<Scratch>();

@unmanaged
class Dashing {
  patternCount: i32;
  period: f64;
  startIndex: i32;
  startRemaining: f64;
  stage: Stage;
  /** Even entries of the pattern are dashes, odd ones gaps. */
  index: i32;
  /** How much of the current dash or gap is still to come. */
  remaining: f64;
  stepsLeft: i32;
  /** The pen's own before a curve, and round between its parts, which may meet at a cusp. */
  join: Join;
}

const dashing = staticRecord<Dashing>();

const course = staticRecord<Course>();
const part = curveStack();
const discarded = staticRecord<Curve>();

/** Returns where to write the `count` lengths. */
export function reserveDashes(count: i32): usize {
  dashing.patternCount = count;
  return pattern.reserve(count << 3);
}

// @inline
function entry(at: i32): f64 {
  return load<f64>(pattern.start + (at << 3));
}

/** `phase` is how far into the pattern each subpath starts, from 0 up to `total`. */
export function startDashing(total: f64, phase: f64): void {
  dashing.period = total;
  dashing.stepsLeft = 2 * MAX_DASHES;
  let rest = phase;
  dashing.startIndex = 0;
  while (dashing.startIndex < dashing.patternCount - 1 && rest > 0 && rest >= entry(dashing.startIndex))
    rest -= entry(dashing.startIndex++);
  dashing.startRemaining = max<f64>(0, entry(dashing.startIndex) - rest);
}

/** Returns where the next subpath starts. */
export function dashSubpath(subpath: usize): usize {
  const startsInDash = (dashing.startIndex & 1) === 0;
  const next = walk(subpath, startsInDash ? Stage.PassingFirstDash : Stage.Dashing);
  const isOneDash = dashing.stage === Stage.PassingFirstDash;
  const isClosed = reader.wasClosed;
  const continues = isClosed && startsInDash && !isOneDash && (dashing.index & 1) === 0;
  if (!continues) endStroke(false);
  if (startsInDash) {
    if (!continues) beginStroke(subpathStart(subpath));
    walk(subpath, Stage.DrawingFirstDash);
    endStroke(isClosed && isOneDash);
  }
  return next;
}

function walk(subpath: usize, firstStage: Stage): usize {
  dashing.stage = firstStage;
  dashing.index = dashing.startIndex;
  dashing.remaining = dashing.startRemaining;
  return readSubpath<Dasher>(subpath);
}

@unmanaged
class Dasher {
  // @inline
  line(from: Point, to: Point): void {
    dashLine(from, to);
  }

  // @inline
  curve(curve: Curve): void {
    dashing.join = pen.join;
    dashCurve(curve, 0, Ends.Start | Ends.End);
  }
}

/** How far from the centre line a dash can reach, at the corner of a square cap. */
// @inline
function reach(): f64 {
  return 1.5 * pen.deviceRadius + 1;
}

/**
 * A transform can squeeze the pattern along one direction only. Leaving out whole periods there
 * keeps the share of ink, and the phase.
 */
// @inline
function withoutUnseenPeriods(userLength: f64, deviceSize: f64): f64 {
  const mostPeriods = deviceSize / FINEST_DASH_PERIOD;
  if (userLength <= (mostPeriods + 2) * dashing.period) return userLength;
  return (floor(mostPeriods) + 1) * dashing.period + (min(userLength, f64.MAX_VALUE) % dashing.period);
}

function dashLine(from: Point, to: Point): void {
  if (dashing.stage === Stage.Done) return;
  const vector = subtract(to, from);
  // However wide the pen, a dash on a line reaches ahead only by its cap.
  const ahead = viewExtent() + (pen.cap === Cap.Butt ? 0 : pen.radius);
  const heading = headingOf(vector);
  const isBefore = dot(toPenSpace(subtract(viewCentre(), to)), heading) > ahead;
  const isPast = dot(toPenSpace(subtract(from, viewCentre())), heading) > ahead;
  const isHidden = isBefore || isPast || lineMissesView(from, to, reach());
  // Far enough out, no number lies between the two ends.
  if (!isHidden && extent(vector) > max(2 * ahead, 1e-15 * extent(to))) {
    countStep();
    dashLine(from, midpoint(from, to));
    dashLine(midpoint(from, to), to);
    return;
  }
  line.from = from;
  line.to = to;
  line.length = withoutUnseenPeriods(length(toPenSpace(vector)) * pen.userUnit, length(vector));
  dashSegment<LineSegment>(line, isHidden);
}

function dashCurve(curve: Curve, depth: i32, ends: i32): void {
  if (ends) dropHooks(curve, ends);
  if (dashing.stage === Stage.Done || !course.measure(curve)) return;
  const size = extent(subtract(curve.most, curve.least));
  const isHidden = curve.missesView(reach());
  // Long curves are halved, so that their parts out of view can be skipped.
  const isLong = size > 2 * (viewExtent() + reach());
  const isTooMuch = course.isGentle ? !isHidden && isLong : size > CUSP_SIZE && (!isHidden || depth < 8);
  if (isTooMuch && depth < MAX_DEPTH) {
    countStep();
    curve.halve();
    dashCurve(curve.firstPart, depth + 1, ends & Ends.Start);
    dashCurve(curve.secondPart, depth + 1, ends & Ends.End);
    return;
  }
  curved.curve = changetype<usize>(curve);
  curved.trueLength = measureCurve(curve);
  curved.length = withoutUnseenPeriods(curved.trueLength, 2 * size);
  dashSegment<CurveSegment>(curved, isHidden);
  dashing.join = Join.Round;
}

// @inline
function countStep(): void {
  if (--dashing.stepsLeft < 0) refuse(Limit.Dashes);
}

/** Counts down the distance to the segment's end, which stays exact however long the segment is. */
function dashSegment<Segment>(segment: Segment, isHidden: bool): void {
  // A dash that ends on a vertex, give or take rounding, must not turn the corner.
  const slack = 1e-9 * min(dashing.period, segment.length);
  let left = min(segment.length, f64.MAX_VALUE);
  let from: f64 = 0;
  while (dashing.remaining < left - slack) {
    countStep();
    left -= dashing.remaining;
    const to = dashing.remaining > slack ? segment.parameterAt(segment.length - left) : from;
    if ((dashing.index & 1) === 1) {
      beginStroke(segment.pointAt(to));
      from = to;
    } else {
      if (dashing.stage !== Stage.PassingFirstDash) {
        if (to > from) segment.stroke(from, to);
        if (pen.cap !== Cap.Butt) aimStroke(segment.headingAt(to));
        endStroke(false);
      }
      dashing.stage = dashing.stage === Stage.DrawingFirstDash ? Stage.Done : Stage.Dashing;
      if (dashing.stage === Stage.Done) return;
      from = to;
      if (isHidden && left > dashing.period) {
        left %= dashing.period;
        from = segment.parameterAt(segment.length - left);
      }
    }
    dashing.index = dashing.index + 1 === dashing.patternCount ? 0 : dashing.index + 1;
    dashing.remaining = entry(dashing.index);
  }
  if ((dashing.index & 1) === 0 && dashing.stage !== Stage.PassingFirstDash) segment.stroke(from, 1);
  dashing.remaining = max<f64>(0, dashing.remaining - left);
}

@unmanaged
class LineSegment {
  from: Point;
  to: Point;
  length: f64;

  // @inline
  parameterAt(distance: f64): f64 {
    return distance < this.length ? distance / this.length : 1;
  }

  // @inline
  pointAt(t: f64): Point {
    return t < 1 ? lerp(this.from, this.to, t) : this.to;
  }

  // @inline
  headingAt(_: f64): Point {
    return headingOf(subtract(this.to, this.from));
  }

  // @inline
  stroke(_: f64, to: f64): void {
    strokeLine(this.pointAt(to));
  }
}

@unmanaged
class CurveSegment {
  curve: usize;
  trueLength: f64;
  length: f64;

  // @inline
  parameterAt(distance: f64): f64 {
    return parameterAt(distance * (this.trueLength / this.length));
  }

  pointAt(t: f64): Point {
    changetype<Curve>(this.curve).split(t, discarded, part);
    return part.p0;
  }

  // @inline
  headingAt(t: f64): Point {
    return headingAt(t);
  }

  stroke(from: f64, to: f64): void {
    if (from >= to) return;
    changetype<Curve>(this.curve).split(from, discarded, part);
    if (to < 1) part.split((to - from) / (1 - from), part, discarded);
    strokeCurve(part, dashing.join);
  }
}

const line = staticRecord<LineSegment>();
const curved = staticRecord<CurveSegment>();
