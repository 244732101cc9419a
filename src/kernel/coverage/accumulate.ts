// The heart of the rasterizer: adds the exact area to the right of each piece to the cells.
//
// A piece is the part of a border within one row. It has a signed height h: positive where crossing it to the right
// enters the shape. Say that it runs from x = l to x = l + w. Then the area between it and the upright line at x is
//
//     A(x) = h ((x − l)₊² − (x − l − w)₊²) / 2w            where t₊ = max(t, 0)
//
// which is 0 left of the piece, a growing triangle along it, and grows by h for each pixel after it. The piece covers
// A(c + 1) − A(c) of the pixel c. A cell holds how much more that is than in the pixel before: the second difference
// A(c + 1) − 2A(c) + A(c − 1). So only the cells under the piece, and one more, are not 0, and a running sum along the
// row (sweep.ts) gives every pixel's coverage. With h = 1, l = 0.5 and w = 1:
//
//                0       1       2       3       4
//                ┌───╲───┬───────┬───────┬───────┐
//                │     ╲▒│▒▒▒▒▒▒▒│▒▒▒▒▒▒▒│▒▒▒▒▒▒▒│
//                │       │╲▒▒▒▒▒▒│▒▒▒▒▒▒▒│▒▒▒▒▒▒▒│
//                └───────┴──╲────┴───────┴───────┘
//     A(x)       0      1/8      1       2       3
//     coverage      1/8     7/8      1       1
//     cell          1/8     3/4     1/8      0
//
// The border on the shape's right has the opposite sign, and takes away what lies beyond it. Narrow pieces are done
// four at a time, and wide ones four pixels at a time. docs/rasterizer.md has the same in a few lines of plain code.
import { floorToInt } from "../integers";
import { addProduct, roundToInts, scale } from "../pixels/vector";
import { addToCells, layout, MOST_BAND_ROWS, SPARE_CELLS, touch } from "./cells";

/** A piece no wider than this changes at most four cells. */
const NARROW: f32 = 2;
/** Keeps upright pieces from dividing by zero. */
const LEAST_WIDTH: f32 = 1e-6;

/** A batch is full from this size on, but has room for two more edges. */
export const BATCH_BYTES: usize = 2048;
const LIST_BYTES = i32(BATCH_BYTES) + 4 * (MOST_BAND_ROWS + 16);

// A batch is a run of points within the band, in three lists of floats. A piece leads from each point
// to the next, and has the sign of the latter: 0 where a new border starts.
export const xs = memory.data(LIST_BYTES, 64);
export const ys = memory.data(LIST_BYTES, 64);
export const signs = memory.data(LIST_BYTES, 64);

/** `size` is the length of each list in bytes. */
export function accumulatePieces(size: usize): void {
  v128.store(signs + size, f32x4.splat(0));
  const stride = f32x4.splat(f32(layout.stride));
  for (let at: usize = 0; at + 4 < size; at += 16) {
    const tops = v128.load(ys + at);
    const sign = v128.load(signs + at, 4);
    const heights = f32x4.mul(f32x4.sub(v128.load(ys + at, 4), tops), sign);
    const starts = v128.load(xs + at);
    const ends = v128.load(xs + at, 4);
    const widths = f32x4.abs(f32x4.sub(ends, starts));
    const lefts = f32x4.pmax(f32x4.splat(0), f32x4.pmin(starts, ends));
    const columns = f32x4.floor(lefts);
    const firsts = roundToInts(addProduct(columns, f32x4.floor(tops), stride));
    const hasArea = f32x4.gt(f32x4.abs(heights), f32x4.splat(0));
    const isNarrow = v128.and(hasArea, f32x4.le(widths, f32x4.splat(NARROW)));
    addNarrowPieces(firsts, f32x4.sub(lefts, columns), widths, heights, isNarrow);
    for (let wide = i32x4.bitmask(v128.xor(hasArea, isNarrow)); wide !== 0; wide &= wide - 1) {
      addWidePiece(at + (ctz(wide) << 2));
    }
  }
}

/**
 * Each piece starts `insets` into its first cell. Its height is shared between that cell and the next
 * by where its middle lies. Where it passes a pixel's side, the triangle beyond moves one cell on.
 */
// @inline
function addNarrowPieces(firsts: v128, insets: v128, widths: v128, heights: v128, isUsed: v128): void {
  const zero = f32x4.splat(0);
  const one = f32x4.splat(1);
  const rights = f32x4.add(insets, widths);
  const perSquare = f32x4.div(scale(heights, 0.5), f32x4.pmax(widths, f32x4.splat(LEAST_WIDTH)));
  const pastFirst = f32x4.pmax(zero, f32x4.sub(rights, one));
  const pastSecond = f32x4.pmax(zero, f32x4.sub(pastFirst, one));
  const firstTriangle = f32x4.mul(f32x4.mul(pastFirst, pastFirst), perSquare);
  const secondTriangle = f32x4.mul(f32x4.mul(pastSecond, pastSecond), perSquare);
  const afterFirst = f32x4.sub(f32x4.mul(heights, addProduct(insets, widths, f32x4.splat(0.5))), firstTriangle);
  const afterSecond = f32x4.sub(firstTriangle, secondTriangle);
  const spare = i32x4(SPARE_CELLS, SPARE_CELLS + 4, SPARE_CELLS + 8, SPARE_CELLS + 12);
  const lasts = i32x4.add(firsts, roundToInts(f32x4.add(f32x4.floor(rights), one)));
  addToFourRows(
    v128.bitselect(firsts, spare, isUsed),
    f32x4.sub(heights, afterFirst),
    f32x4.sub(afterFirst, afterSecond),
    f32x4.sub(afterSecond, secondTriangle),
    secondTriangle,
  );
  touchFour(v128.bitselect(lasts, spare, isUsed));
}

/** `a` to `d` hold the changes to the first to fourth cell of each piece. */
// @inline
function addToFourRows(firsts: v128, a: v128, b: v128, c: v128, d: v128): void {
  const upperLeft = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const upperRight = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const lowerLeft = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const lowerRight = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  addToCells(i32x4.extract_lane(firsts, 0), v128.shuffle<f64>(upperLeft, upperRight, 0, 2));
  addToCells(i32x4.extract_lane(firsts, 1), v128.shuffle<f64>(upperLeft, upperRight, 1, 3));
  addToCells(i32x4.extract_lane(firsts, 2), v128.shuffle<f64>(lowerLeft, lowerRight, 0, 2));
  addToCells(i32x4.extract_lane(firsts, 3), v128.shuffle<f64>(lowerLeft, lowerRight, 1, 3));
}

/**
 * For four pixels at a time, `passed` is how much of the piece's width lies left of each pixel's right
 * side. The area to the right of the piece is a rectangle for what was passed before the pixel, and a
 * trapezoid for what is passed inside it.
 */
// @inline
function addWidePiece(at: usize): void {
  const starts = v128.load32_splat(xs + at);
  const ends = v128.load32_splat(xs + at, 4);
  const lefts = f32x4.pmax(f32x4.splat(0), f32x4.pmin(starts, ends));
  const widths = f32x4.abs(f32x4.sub(ends, starts));
  const height = (load<f32>(ys + at, 4) - load<f32>(ys + at)) * load<f32>(signs + at, 4);
  const heightPerWidth = f32x4.div(f32x4.splat(height), widths);
  const row = floorToInt(load<f32>(ys + at)) * layout.stride;
  const columns = f32x4.floor(lefts);
  const insets = f32x4.sub(lefts, columns);
  let cell = row + i32x4.extract_lane(roundToInts(columns), 0);
  const last = cell + floorToInt(f32x4.extract_lane(f32x4.add(insets, widths), 0)) + 1;
  assert(row >= 0 && last + 3 < row + layout.stride);
  let sides = f32x4.sub(f32x4(1, 2, 3, 4), insets);
  let passedBefore = f32x4.splat(0);
  let areaBefore = f32x4.splat(0);
  do {
    const passed = f32x4.pmin(sides, widths);
    const entered = v128.shuffle<f32>(passedBefore, passed, 3, 4, 5, 6);
    const middle = scale(f32x4.add(entered, passed), 0.5);
    const area = f32x4.mul(addProduct(entered, f32x4.sub(passed, entered), f32x4.sub(sides, middle)), heightPerWidth);
    addToCells(cell, f32x4.sub(area, v128.shuffle<f32>(areaBefore, area, 3, 4, 5, 6)));
    passedBefore = passed;
    areaBefore = area;
    sides = f32x4.add(sides, f32x4.splat(4));
    cell += 4;
  } while (cell <= last);
  touch(last);
}

// @inline
function touchFour(four: v128): void {
  touch(i32x4.extract_lane(four, 0));
  touch(i32x4.extract_lane(four, 1));
  touch(i32x4.extract_lane(four, 2));
  touch(i32x4.extract_lane(four, 3));
}
