// Reads the path that JavaScript copied in, and hands its segments on in device space.

import { Verb } from "../abi";
import { staticRecord } from "../record";
import { curveStack } from "./curve";
import { add, Point, point, transform } from "./point";

/** Leaves room to add and subtract coordinates without overflow. */
const FARTHEST: f64 = 1e305;

@unmanaged
class PathReader {
  xAxis: Point;
  yAxis: Point;
  translation: Point;
  end: usize;
  /** Whether the subpath that was read last ended with a close. */
  wasClosed: bool;
}

export const reader = staticRecord<PathReader>();

const segment = curveStack();

export function setPathTransform(a: f64, b: f64, c: f64, d: f64, e: f64, f: f64): void {
  reader.xAxis = point(a, b);
  reader.yAxis = point(c, d);
  reader.translation = point(e, f);
}

export function setPathEnd(end: usize): void {
  reader.end = end;
}

// @inline
function pointAt(address: usize): Point {
  return limit(add(transform(reader.xAxis, reader.yAxis, limit(v128.load(address))), reader.translation));
}

/** In this order, NaN is held too. */
// @inline
function limit(p: Point): Point {
  return f64x2.pmax(f64x2.splat(-FARTHEST), f64x2.pmin(f64x2.splat(FARTHEST), p));
}

/** The point of the move that starts every subpath. */
// @inline
export function subpathStart(subpath: usize): Point {
  return pointAt(subpath + 8);
}

/**
 * Calls `line(from, to)` and `curve(curve)` on the visitor for each segment, the closing line
 * included. Returns where the next subpath starts.
 */
export function readSubpath<Visitor>(subpath: usize): usize {
  const visitor = changetype<Visitor>(0);
  const start = subpathStart(subpath);
  let from = start;
  let at = subpath + 24;
  reader.wasClosed = false;
  while (at < reader.end) {
    const verb = load<f64>(at);
    if (verb === Verb.Line) {
      const to = pointAt(at + 8);
      visitor.line(from, to);
      from = to;
      at += 24;
    } else if (verb === Verb.Move) {
      break;
    } else if (verb === Verb.Close) {
      visitor.line(from, start);
      reader.wasClosed = true;
      return at + 8;
    } else {
      if (verb === Verb.Cubic) segment.setCubic(from, pointAt(at + 8), pointAt(at + 24), pointAt(at + 40));
      else segment.setConic(from, pointAt(at + 8), pointAt(at + 24), load<f64>(at, 40));
      at += verb === Verb.Cubic ? 56 : 48;
      from = segment.p3;
      visitor.curve(segment);
    }
  }
  return at;
}
