import { floorToInt } from "../integers";
import { Border } from "./borders";
import { cellStride, cells, touched } from "./cells";
import { xAt, yAt } from "./chains";

/** Keeps upright edges from dividing by zero. */
const LEAST_WIDTH: f64 = 1e-9;

/** Adds the exact area to the right of a border, down to `bottom`, to the band whose corner is (left, top). */
export function accumulateBorder(border: Border, left: f64, top: f64, bottom: f64): void {
  const step: isize = border.step;
  const sign = f64(border.sign);
  let y = border.top;
  let upper = border.cursor;
  while (yAt(upper + step) <= y) upper += step;
  let rowBottom = floor(y) + 1;
  let row = floorToInt(y - top) * cellStride;
  while (true) {
    const lower = upper + step;
    const upperX = xAt(upper) - left;
    const upperY = yAt(upper);
    const slope = (xAt(lower) - xAt(upper)) / (yAt(lower) - upperY);
    const edgeBottom = yAt(lower) < bottom ? yAt(lower) : bottom;
    let x = upperX + (y - upperY) * slope;
    while (rowBottom < edgeBottom) {
      const nextX = upperX + (rowBottom - upperY) * slope;
      addTrapezoid(row, x, nextX, (rowBottom - y) * sign);
      x = nextX;
      y = rowBottom;
      rowBottom += 1;
      row += cellStride;
    }
    if (edgeBottom - y > 1e-7) addTrapezoid(row, x, upperX + (edgeBottom - upperY) * slope, (edgeBottom - y) * sign);
    if (edgeBottom === bottom) break;
    y = edgeBottom;
    upper = lower;
  }
  border.cursor = upper;
  border.top = bottom;
}

/**
 * Adds an edge within one row. For four pixels at a time, `passed` is how much of the edge's width
 * lies left of each pixel's right side. The area to the right of the edge is a rectangle for what
 * was passed before the pixel, and a trapezoid for what is passed inside it.
 */
// @inline
function addTrapezoid(row: i32, x0: f64, x1: f64, height: f64): void {
  const from = f64x2.extract_lane(f64x2.pmax(f64x2.splat(0), f64x2.pmin(f64x2.splat(x0), f64x2.splat(x1))), 0);
  const width = abs(x1 - x0) + LEAST_WIDTH;
  const firstPixel = floor(from);
  const first = row + floorToInt(from);
  const last = row + floorToInt(from + width) + 1;
  assert(row >= 0 && first >= row && last + 3 < row + cellStride);
  const widths = f32x4.splat(f32(width));
  const heightPerWidth = f32x4.splat(f32(height) / f32(width));
  let sides = f32x4.add(f32x4.splat(f32(firstPixel - from)), f32x4(1, 2, 3, 4));
  let passedBefore = f32x4.splat(0);
  let areaBefore = f32x4.splat(0);
  let cell = first;
  do {
    const passed = f32x4.pmin(sides, widths);
    const entered = v128.shuffle<f32>(passedBefore, passed, 3, 4, 5, 6);
    const middle = f32x4.mul(f32x4.add(entered, passed), f32x4.splat(0.5));
    const trapezoid = f32x4.mul(f32x4.sub(passed, entered), f32x4.sub(sides, middle));
    const area = f32x4.mul(f32x4.add(entered, trapezoid), heightPerWidth);
    const change = f32x4.sub(area, v128.shuffle<f32>(areaBefore, area, 3, 4, 5, 6));
    const address = cells + (cell << 2);
    v128.store(address, f32x4.add(v128.load(address), change));
    store<u8>(touched + (cell >> 2), 255);
    passedBefore = passed;
    areaBefore = area;
    sides = f32x4.add(sides, f32x4.splat(4));
    cell += 4;
  } while (cell <= last);
  store<u8>(touched + (last >> 2), 255);
}
