// Cuts a long path down to what matters for some rows, before the work of flattening or stroking it.
import { Verb } from "../abi";
import { reader } from "./path";
import { dot, Point, yOf } from "./point";

const LINE_BYTES: usize = 24;
const ABOVE = 1;
const BELOW = 2;

// @inline
function sideOf(address: usize, downward: Point, top: f64, bottom: f64): i32 {
  const y = dot(v128.load(address), downward);
  return i32(y < top) * ABOVE + i32(y > bottom) * BELOW;
}

/**
 * Copies the path to `end`, and returns where the copy ends. A run of segments that stays above the rows, or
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
  for (let at = path; at < end; ) {
    const verb = load<f64>(at);
    if (verb === Verb.Close) {
      store<f64>(to, verb);
      to += 8;
      at += 8;
      continue;
    }
    const bytes: usize = verb === Verb.Cubic ? 56 : verb === Verb.Conic ? 48 : LINE_BYTES;
    const last = at + (verb === Verb.Conic ? 24 : bytes - 16);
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
      if (side !== skippedSide) to += LINE_BYTES;
      store<f64>(to - LINE_BYTES, Verb.Line);
      v128.store(to - 16, v128.load(last));
    }
    skippedSide = side;
    fromSide = toSide;
    at += bytes;
  }
  return onlySide === 0 ? to : subpath;
}
