// Cuts borders into pieces that each lie within one row. Pieces wait in a batch, so that their areas
// can be found four at a time however short the edges are.

import { Point, point, subtract } from "../outline/point";
import { addProduct, firstLane, roundToInts, secondLane } from "../pixels/vector";
import { staticRecord } from "../record";
import { accumulatePieces, BATCH_BYTES, signs, xs, ys } from "./accumulate";
import { Border } from "./borders";
import { xOnEdge, yAt } from "./chains";

@unmanaged
class Batch {
  /** Bytes of the batch in use. */
  size: usize;
}

const batch = staticRecord<Batch>();

/** Cuts a border, down to `bottom`, for the band whose corner is (left, top). */
export function cutBorder(border: Border, left: f64, top: f64, bottom: f64): void {
  while (border.top < bottom) {
    if (batch.size >= BATCH_BYTES) flushPieces();
    cutUntilFull(border, point(left, top), bottom);
  }
}

// @inline
function cutUntilFull(border: Border, corner: Point, bottom: f64): void {
  const step: isize = border.step;
  const sign = f32x4.splat(f32(border.sign));
  let lower = border.cursor + step;
  while (yAt(lower) <= border.top) lower += step;
  let from = inBand(pointOnEdge(lower - step, lower, border.top), corner);
  let at = addPoint(batch.size, from, f32x4.splat(0));
  for (; yAt(lower) < bottom && at < BATCH_BYTES; lower += step) {
    const to = inBand(v128.load(lower), corner);
    at = cutEdge(at, from, to, sign);
    from = to;
  }
  const reached = yAt(lower) < bottom ? yAt(lower) : bottom;
  batch.size = cutEdge(at, from, inBand(pointOnEdge(lower - step, lower, reached), corner), sign);
  border.cursor = lower - step;
  border.top = reached;
}

/** Adds the waiting pieces to the cells. */
export function flushPieces(): void {
  accumulatePieces(batch.size);
  batch.size = 0;
}

/** Rounding to 32 bits moves a point by under 1/500 pixel even in the widest canvas. */
// @inline
function inBand(p: Point, corner: Point): v128 {
  return f32x4.demote_f64x2_zero(subtract(p, corner));
}

// @inline
function pointOnEdge(upper: usize, lower: usize, y: f64): Point {
  return point(xOnEdge(upper, lower, y), y);
}

/** Adds a point on each line between rows that the edge reaches, and then its end. */
// @inline
function cutEdge(start: usize, from: v128, to: v128, sign: v128): usize {
  const travel = f32x4.sub(to, from);
  const slope = f32x4.div(firstLane(travel), secondLane(travel));
  const firstRow = f32x4.floor(secondLane(from));
  const end = start + (i32x4.extract_lane(roundToInts(f32x4.sub(f32x4.floor(secondLane(to)), firstRow)), 0) << 2);
  let lines = f32x4.add(firstRow, f32x4(1, 2, 3, 4));
  let at = start;
  do {
    v128.store(xs + at, addProduct(firstLane(from), f32x4.sub(lines, secondLane(from)), slope));
    v128.store(ys + at, lines);
    v128.store(signs + at, sign);
    lines = f32x4.add(lines, f32x4.splat(4));
    at += 16;
  } while (at < end);
  return addPoint(end, to, sign);
}

// @inline
function addPoint(at: usize, p: v128, sign: v128): usize {
  v128.store32_lane(xs + at, p, 0);
  v128.store32_lane(ys + at, p, 1);
  v128.store32_lane(signs + at, sign, 0);
  return at + 4;
}
