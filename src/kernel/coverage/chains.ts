// Splits the outline into chains: runs of edges that go only down or only up.

import { POINT_BYTES, Point, point, xOf, yOf } from "../outline/point";
import { outline } from "../outline/polygon";
import { staticRecord } from "../record";
import { Scratch } from "../scratch";

/** Level edges are tilted by this much, so that every edge has one x at each y. */
const TILT: f64 = 1.0 / 67108864;

export const CHAIN_BYTES = 64;

/** A chain is read from top to bottom, whichever way its contour runs. */
@unmanaged
export class Chain {
  /** The upper vertex of the edge that the sweep has reached. */
  cursor: usize;
  /** Bytes to the next vertex down: positive if the contour runs down here. */
  step: isize;
  bottom: usize;
  /** For a downward chain, the index of the upward one that shares its top. */
  twin: i32;
  /** Rounded, which keeps their order but may make two equal. */
  leastX: f32;
  mostX: f32;

  // The rest belongs to the sweep.
  left: usize;
  right: usize;
  /** The winding number just to the right. */
  winding: i32;
  /** 1 where crossing the chain to the right enters the shape, −1 where it leaves, or else 0. */
  sign: i32;
  /** Where the chain took on its sign. */
  signTop: f64;
  signCursor: usize;
  /** The event that is due between this chain and the one to its right. */
  pending: usize;
  isActive: bool;

  // @inline
  get direction(): i32 {
    return i32(this.step >> 4);
  }

  /** Moves the cursor to the edge that spans `y`. */
  // @inline
  advanceTo(y: f64): usize {
    let cursor = this.cursor;
    const step = this.step;
    while (yAt(cursor + step) <= y && cursor + step !== this.bottom) cursor += step;
    this.cursor = cursor;
    return cursor;
  }
}

// @inline
export function xAt(vertex: usize): f64 {
  return load<f64>(vertex);
}

// @inline
export function yAt(vertex: usize): f64 {
  return load<f64>(vertex, 8);
}

/** The x of the edge between two vertices at height `y`. */
// @inline
export function xOnEdge(upper: usize, lower: usize, y: f64): f64 {
  return xAt(upper) + ((xAt(lower) - xAt(upper)) * (y - yAt(upper))) / (yAt(lower) - yAt(upper));
}

const vertices = staticRecord<Scratch>();
const chains = staticRecord<Scratch>();

@unmanaged
class Built {
  chainCount: i32;
}

export const built = staticRecord<Built>();

/** Chains come in pairs: each even one runs down, and the next runs up from its bottom. */
// @inline
export function chainAt(index: i32): Chain {
  return changetype<Chain>(chains.start + index * CHAIN_BYTES);
}

export function buildChains(): void {
  let to = vertices.reserve(outline.size + outline.contourCount * POINT_BYTES);
  let from = outline.points;
  built.chainCount = 0;
  for (let contour = 0; contour < outline.contourCount; contour++) {
    const end = outline.contourEnd(contour);
    if (end > from + 2 * POINT_BYTES) to = addContour(from, end, to);
    from = end;
  }
}

/** Copies a contour to `first`, from its top vertex round to the same again. Returns the end of the copy. */
// @inline
function addContour(start: usize, end: usize, first: usize): usize {
  let top = start;
  let topY = yAt(start);
  for (let at = start + POINT_BYTES; at < end; at += POINT_BYTES) {
    if (yAt(at) < topY) {
      top = at;
      topY = yAt(at);
    }
  }
  // Raised clear of any tilted edge, the top vertex starts the first chain and ends the last.
  const peak = point(xAt(top), topY - 4 * TILT);
  const firstChain = built.chainCount;
  let last = first;
  let chainStart = first;
  let lastY = yOf(peak);
  let downward: f64 = 1;
  let wasLevel = false;
  let least = peak;
  let most = peak;
  v128.store(first, peak);
  for (let from = top + POINT_BYTES; ; from += POINT_BYTES) {
    if (from === end) from = start;
    const vertex = from === top ? peak : v128.load(from);
    const advance = (yOf(vertex) - lastY) * downward;
    if (advance < 2 * TILT) {
      if (advance > -2 * TILT) {
        // Several level edges in a row become one.
        if (wasLevel) last -= POINT_BYTES;
        last += POINT_BYTES;
        v128.store(last, point(xOf(vertex), lastY + TILT * downward));
        least = f64x2.pmin(least, vertex);
        most = f64x2.pmax(most, vertex);
        wasLevel = true;
        continue;
      }
      addChain(chainStart, last, least, most);
      least = most = v128.load(last);
      chainStart = last;
      downward = -downward;
    }
    last += POINT_BYTES;
    v128.store(last, vertex);
    least = f64x2.pmin(least, vertex);
    most = f64x2.pmax(most, vertex);
    lastY = yOf(vertex);
    wasLevel = false;
    if (from === top) break;
  }
  addChain(chainStart, last, least, most);
  for (let index = firstChain; index < built.chainCount; index += 2) {
    chainAt(index).twin = index === firstChain ? built.chainCount - 1 : index - 1;
  }
  return last + POINT_BYTES;
}

// @inline
function addChain(from: usize, to: usize, least: Point, most: Point): void {
  chains.reserve((built.chainCount + 1) * CHAIN_BYTES);
  const isDownward = (built.chainCount & 1) === 0;
  const chain = chainAt(built.chainCount++);
  chain.cursor = isDownward ? from : to;
  chain.bottom = isDownward ? to : from;
  chain.step = isDownward ? 16 : -16;
  chain.leastX = f32(xOf(least));
  chain.mostX = f32(xOf(most));
}
