// Turns lines, joins and caps into an outline to fill by the nonzero rule. The outline runs out
// along the stroke's left edge and back along its right, and is the sum of convex pieces that all
// wind the same way, so it can overlap itself freely.

import { Cap, Join } from "../abi";
import { staticRecord } from "../record";
import { leftOf, offsetFor, pen, toPenSpace, toRim } from "./pen";
import { addPenArc } from "./pen-arc";
import { add, cross, dot, extent, length, midpoint, Point, scale, subtract } from "./point";
import { outline, Polygon } from "./polygon";
import { lineMissesView } from "./view";

/** A corner that opens the stroke's edge by less than this many pixels needs no join. */
const SMOOTH_GAP: f64 = 1e-3;
/** Offsets are lost in rounding at the far ends of lines much longer than this. */
const LONG_LINE: f64 = 1e9;

export const leftEdge = outline;
export const rightEdge = staticRecord<Polygon>();

/** The subpath that is being stroked. */
@unmanaged
class Stroke {
  isMoving: bool;
  start: Point;
  startHeading: Point;
  position: Point;
  heading: Point;
  /** The length of the last segment in pen space if it was a line, or else 0. */
  straightRun: f64;
}

const stroke = staticRecord<Stroke>();

export function beginStroke(at: Point): void {
  stroke.start = at;
  stroke.position = at;
  stroke.isMoving = false;
  rightEdge.clear();
}

/** Gives a stroke that has not moved a heading, so that its caps draw a dot. */
export function aimStroke(towards: Point): void {
  if (!stroke.isMoving) turnTo(towards, pen.join, 0);
}

/** Records that the edges have been drawn up to `to`. */
// @inline
export function arriveAt(to: Point, towards: Point): void {
  stroke.position = to;
  stroke.heading = towards;
  stroke.straightRun = 0;
}

// @inline
export function addEdgePoints(centre: Point, offset: Point): void {
  leftEdge.add(add(centre, offset));
  rightEdge.add(subtract(centre, offset));
}

export function strokeLine(to: Point): void {
  const vector = toPenSpace(subtract(to, stroke.position));
  const run = length(vector);
  if (run === 0 || isRoundingNoise(stroke.position, to)) return;
  const towards = f64x2.div(vector, f64x2.splat(run));
  turnTo(towards, pen.join, run);
  const offset = offsetFor(towards);
  if (run > LONG_LINE) addWaypoints(stroke.position, to, offset);
  addEdgePoints(to, offset);
  arriveAt(to, towards);
  stroke.straightRun = run;
}

/** Points meant to be the same, such as an arc's end and its start, differ in their last bits. */
// @inline
export function isRoundingNoise(from: Point, to: Point): bool {
  const gap = extent(subtract(to, from));
  return gap < 1e-7 && gap <= 1e-13 * (extent(to) + 100);
}

/** Halves a very long line down to the view, where the offset still counts. */
function addWaypoints(from: Point, to: Point, offset: Point): void {
  if (extent(subtract(to, from)) < max(LONG_LINE, pen.deviceRadius) || lineMissesView(from, to, pen.deviceRadius))
    return;
  const middle = midpoint(from, to);
  addWaypoints(from, middle, offset);
  addEdgePoints(middle, offset);
  addWaypoints(middle, to, offset);
}

/** Starts the edges, or joins them to a segment that leaves with heading `next` and is straight for `nextRun`. */
export function turnTo(next: Point, style: Join, nextRun: f64): void {
  if (!stroke.isMoving) {
    stroke.isMoving = true;
    stroke.startHeading = next;
    addEdgePoints(stroke.position, offsetFor(next));
  } else if (extent(subtract(next, stroke.heading)) * (pen.deviceRadius + 1) > SMOOTH_GAP) {
    addJoin(next, style, nextRun);
  }
  stroke.heading = next;
  stroke.straightRun = 0;
}

// @inline
function addJoin(next: Point, style: Join, nextRun: f64): void {
  const sine = cross(stroke.heading, next);
  const cosine = dot(stroke.heading, next);
  const isRightTurn = sine >= 0;
  const outer = isRightTurn ? leftEdge : rightEdge;
  const inner = isRightTurn ? rightEdge : leftEdge;
  const side = f64(i32(isRightTurn) * 2 - 1);
  const before = scale(leftOf(stroke.heading), side);
  const after = scale(leftOf(next), side);
  const toMiter = scale(toRim(add(before, after)), 1 / (1 + cosine));

  // Where the inner edges meet, both segments must cover the corner that is cut off. Otherwise the
  // edge goes by way of the vertex.
  const shorterRun = min(stroke.straightRun, nextRun);
  if (cosine > -0.999 && pen.radius * abs(sine) < shorterRun * min<f64>(1, 1 + cosine)) {
    inner.replaceLast(subtract(stroke.position, toMiter));
  } else {
    inner.add(stroke.position);
    inner.add(subtract(stroke.position, toRim(after)));
  }

  if (style === Join.Round) {
    addPenArc(outer, stroke.position, before, after, side);
    return;
  }
  if (style === Join.Miter && (1 + cosine) * pen.miterLimit * pen.miterLimit >= 2 && cosine > -1 + 1e-15) {
    outer.add(add(stroke.position, toMiter));
    if (nextRun > 0) return;
  }
  outer.add(add(stroke.position, toRim(after)));
}

/** Goes round the end that faces `outward`, from its left to its right. */
function addCap(centre: Point, outward: Point): void {
  const left = leftOf(outward);
  if (pen.cap === Cap.Round) {
    addPenArc(outline, centre, left, f64x2.neg(left), 1);
  } else if (pen.cap === Cap.Square) {
    outline.add(add(centre, toRim(add(outward, left))));
    outline.add(add(centre, toRim(subtract(outward, left))));
  }
}

export function endStroke(isClosed: bool): void {
  if (!stroke.isMoving) return;
  if (isClosed) {
    // This join never cuts its corner: were all of them to, a wide pen would leave a hole.
    turnTo(stroke.startHeading, pen.join, 0);
    outline.close();
    outline.addReversed(rightEdge);
  } else {
    addCap(stroke.position, stroke.heading);
    outline.addReversed(rightEdge);
    addCap(stroke.start, f64x2.neg(stroke.startHeading));
  }
  outline.close();
  stroke.isMoving = false;
}
