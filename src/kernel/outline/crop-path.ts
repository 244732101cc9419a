// Cuts a long path down to what matters for some rows, before the work of flattening or stroking it.
import { Verb } from "../abi";
import { staticRecord } from "../record";
import { Scratch } from "../scratch";
import { reader } from "./path";
import { dot, Point, yOf } from "./point";

const LINE_BYTES: usize = 24;
const ABOVE = 1;
const BELOW = 2;

const STRETCH_SEGMENTS = 32;

/** Some segments of one subpath, which a crop can pass over at once. */
@unmanaged
class Stretch {
  /** Of all their points, before the translation. */
  top: f64;
  bottom: f64;
  start: usize;
  end: usize;
  lastPoint: usize;
}

const STRETCH_BYTES = 32;

const stretches = staticRecord<Scratch>();

// @inline
function bytesOf(verb: f64): usize {
  return verb === Verb.Cubic ? 56 : verb === Verb.Conic ? 48 : LINE_BYTES;
}

// @inline
function lastPointOf(segment: usize, verb: f64): usize {
  return segment + (verb === Verb.Cubic ? 40 : verb === Verb.Conic ? 24 : 8);
}

/** Lists a path's stretches, once for all of its crops. The list ends with one that starts nowhere. */
export function indexPath(path: usize, end: usize): void {
  const downward = v128.shuffle<f64>(reader.xAxis, reader.yAxis, 1, 3);
  let stretch = changetype<Stretch>(stretches.reserve(((end - path) / (2 * LINE_BYTES) + 1) * STRETCH_BYTES));
  for (let at = path; at < end; ) {
    const start = at;
    let lastPoint = at;
    let count = 0;
    let sum: f64 = 0;
    let least = f64x2.splat(Infinity);
    let most = f64x2.splat(-Infinity);
    for (; at < end && count < STRETCH_SEGMENTS; count++) {
      const verb = load<f64>(at);
      if (verb === Verb.Move || verb === Verb.Close) break;
      lastPoint = lastPointOf(at, verb);
      for (let point = at + 8; point <= lastPoint; point += 16) {
        const y = dot(v128.load(point), downward);
        least = f64x2.pmin(least, f64x2.splat(y));
        most = f64x2.pmax(most, f64x2.splat(y));
        sum += y;
      }
      at += bytesOf(verb);
    }
    if (count === 0) at += load<f64>(at) === Verb.Close ? 8 : LINE_BYTES;
    // NaN is on neither side.
    if (count < 2 || !(abs(sum) >= 0)) continue;
    stretch.top = yOf(least);
    stretch.bottom = yOf(most);
    stretch.start = start;
    stretch.end = at;
    stretch.lastPoint = lastPoint;
    stretch = changetype<Stretch>(changetype<usize>(stretch) + STRETCH_BYTES);
  }
  stretch.start = 0;
}

// @inline
function sideOf(address: usize, downward: Point, top: f64, bottom: f64): i32 {
  const y = dot(v128.load(address), downward);
  return i32(y < top) * ABOVE + i32(y > bottom) * BELOW;
}

/** Adds a line to a point, or moves the end of the last one there. Returns where the copy then ends. */
// @inline
function lineInPlaceOf(end: usize, point: usize, extendsLast: bool): usize {
  const line = extendsLast ? end - LINE_BYTES : end;
  store<f64>(line, Verb.Line);
  v128.store(line, v128.load(point), 8);
  return line + LINE_BYTES;
}

/**
 * Copies the indexed path to `end`, and returns where the copy ends. A run of segments that stays above the rows, or
 * below them, becomes one line, which winds round them just as the run did.
 */
export function cropPath(path: usize, end: usize, deviceTop: f64, deviceBottom: f64): usize {
  const downward = v128.shuffle<f64>(reader.xAxis, reader.yAxis, 1, 3);
  const top = deviceTop - yOf(reader.translation);
  const bottom = deviceBottom - yOf(reader.translation);
  let to = end;
  let subpath = to;
  let fromSide = 0;
  /** The side that the last line stands for, and the one that the whole subpath has kept to. */
  let skippedSide = 0;
  let onlySide = 0;
  let stretch = changetype<Stretch>(stretches.start);
  for (let at = path; at < end; ) {
    if (at === stretch.start) {
      const passed = stretch;
      const side = fromSide & (i32(passed.bottom < top) * ABOVE + i32(passed.top > bottom) * BELOW);
      stretch = changetype<Stretch>(changetype<usize>(stretch) + STRETCH_BYTES);
      if (side !== 0) {
        to = lineInPlaceOf(to, passed.lastPoint, side === skippedSide);
        onlySide &= side;
        skippedSide = side;
        at = passed.end;
        continue;
      }
    }
    const verb = load<f64>(at);
    if (verb === Verb.Close) {
      store<f64>(to, verb);
      to += 8;
      at += 8;
      continue;
    }
    const bytes = bytesOf(verb);
    const last = lastPointOf(at, verb);
    const toSide = sideOf(last, downward, top, bottom);
    let side = fromSide & toSide;
    if (bytes > LINE_BYTES) side &= sideOf(at + 8, downward, top, bottom) & sideOf(at + 24, downward, top, bottom);
    if (verb === Verb.Move) {
      if (onlySide !== 0) to = subpath;
      subpath = to;
      onlySide = toSide;
      side = 0;
    } else {
      onlySide &= side;
    }
    if (side === 0) {
      store<f64>(to, verb);
      v128.store(to, v128.load(at, 8), 8);
      for (let offset: usize = 24; offset < bytes; offset += 8) store<f64>(to + offset, load<f64>(at + offset));
      to += bytes;
    } else {
      to = lineInPlaceOf(to, last, side === skippedSide);
    }
    skippedSide = side;
    fromSide = toSide;
    at += bytes;
  }
  return onlySide === 0 ? to : subpath;
}
