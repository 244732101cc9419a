// RGB and RGBA of 8 bits, which is what photographs are. A pixel depends on the one to its left and on those above, so
// a row cannot be undone four pixels at a time. Four rows can: each has a lane, and runs one pixel behind the last.
import { AVERAGE, PAETH, predict, SUB, UP } from "../png/predictors";

const LANES = 4;
const FILTERS = memory.data(16, 16);
const EDGE = memory.data(16, 16);

/** For the steps at either end of the rows, where some lanes are outside them. Those read zeros. */
function gatherAtEdge(first: usize, skew: usize, x: i32): v128 {
  for (let lane = 0; lane < LANES; lane++) store<u32>(EDGE + 4 * lane, x < lane ? 0 : load<u32>(first + lane * skew));
  return v128.load(EDGE);
}

function scatterAtEdge(pixels: v128, first: usize, skew: usize, x: i32, width: i32): void {
  v128.store(EDGE, pixels);
  for (let lane = max(x - width + 1, 0); lane <= min(x, LANES - 1); lane++) {
    store<u32>(first + lane * skew, load<u32>(EDGE + 4 * lane));
  }
}

// @inline
function gather(first: usize, skew: usize): v128 {
  const two = v128.load32_lane(first + skew, v128.load32_zero(first), 1);
  return v128.load32_lane(first + 3 * skew, v128.load32_lane(first + 2 * skew, two, 2), 3);
}

// @inline
function scatter(pixels: v128, first: usize, skew: usize): void {
  v128.store32_lane(first, pixels, 0);
  v128.store32_lane(first + skew, pixels, 1);
  v128.store32_lane(first + 2 * skew, pixels, 2);
  v128.store32_lane(first + 3 * skew, pixels, 3);
}

function restoreFourRows(from: usize, to: usize, width: i32, pixelBytes: usize): void {
  const stride = <usize>width * 4;
  const fromSkew = width * pixelBytes + 1 - pixelBytes;
  const filters = v128.load(FILTERS);
  const isSub = i32x4.eq(filters, i32x4.splat(SUB));
  const isUp = i32x4.eq(filters, i32x4.splat(UP));
  const isAverage = i32x4.eq(filters, i32x4.splat(AVERAGE));
  const isPaeth = i32x4.eq(filters, i32x4.splat(PAETH));
  // Without alpha, each lane's fourth byte is junk.
  const opaque = i32x4.splat(pixelBytes === 3 ? 0xff000000 : 0);
  let left = i32x4.splat(0);
  let corner = left;
  for (let x = 0; x < width + LANES - 1; x++, from += pixelBytes, to += 4) {
    const isInside = x >= LANES - 1 && x < width;
    const residuals = isInside ? gather(from, fromSkew) : gatherAtEdge(from, fromSkew, x);
    const above = i32x4.shuffle(v128.load32_splat(to - stride), left, 3, 4, 5, 6);
    const simple = v128.or(v128.and(left, isSub), v128.and(above, isUp));
    const others = v128.or(simple, v128.and(predict(AVERAGE, left, above, corner), isAverage));
    left = i8x16.add(i8x16.add(residuals, others), v128.and(predict(PAETH, left, above, corner), isPaeth));
    corner = above;
    if (isInside) scatter(v128.or(left, opaque), to, stride - 4);
    else scatterAtEdge(v128.or(left, opaque), to, stride - 4, x, width);
  }
}

/**
 * As `unfilterRows`, but the rows come out as RGBA, and so is the one above them. Both places must have room for
 * `count` rounded up to four.
 */
export function unfilterColors(from: usize, to: usize, count: i32, width: i32, pixelBytes: usize): bool {
  const fromStride = width * pixelBytes + 1;
  for (; count > 0; count -= LANES, from += LANES * fromStride, to += LANES * 4 * width) {
    for (let lane = 0; lane < LANES; lane++) {
      const filter = lane < count ? <i32>load<u8>(from + lane * fromStride) : 0;
      if (filter > PAETH) return false;
      store<i32>(FILTERS + 4 * lane, filter);
    }
    restoreFourRows(from + 1, to, width, pixelBytes);
  }
  return true;
}
