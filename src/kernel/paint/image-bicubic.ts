// Catmull-Rom resampling away from the image's edges. No tap wraps or fades there, so a pixel's taps lie side by side
// and need no addresses of their own. image-filter.ts does the edges.
import { formatOf } from "../pixels/formats";
import { addProduct, clamp, roundToInts, scale } from "../pixels/vector";
import { Axis } from "./texture";

/** Catmull-Rom reaches two texels each way, and is stretched to at most twice that. */
export const MOST_TAPS = 8;

/** For each tap, the weights of the four pixels of a group. */
export const columnWeights = memory.data(MOST_TAPS * 16, 16);
export const rowWeights = memory.data(MOST_TAPS * 16, 16);

// @inline
export function catmullRom(distance: v128): v128 {
  const d = f32x4.pmin(distance, f32x4.splat(2));
  const near = addProduct(f32x4.splat(1), f32x4.mul(d, d), addProduct(f32x4.splat(-2.5), d, f32x4.splat(1.5)));
  const rest = f32x4.sub(f32x4.splat(2), d);
  const far = f32x4.mul(f32x4.mul(rest, rest), addProduct(f32x4.splat(0.5), d, f32x4.splat(-0.5)));
  return v128.bitselect(near, far, f32x4.lt(d, f32x4.splat(1)));
}

/** The most texels that lie under the filter, which is 4 spreads wide. */
// @inline
export function innerTapCount(axis: Axis): i32 {
  return i32(ceil(axis.spread * 4));
}

/** The first texel under each pixel's filter. */
// @inline
export function firstTexels(axis: Axis, centres: v128): v128 {
  return f32x4.floor(f32x4.add(centres, f32x4.splat(axis.spread * -2 + 1)));
}

/** Whether all the taps are in the image, and so far in that a cut edge is not felt. */
// @inline
export function areInside(axis: Axis, firsts: v128, count: i32): bool {
  return (
    i32x4.all_true(f32x4.eq(firsts, clamp(firsts, f32x4.splat(0), f32x4.splat(axis.size - f32(count))))) &&
    axis.size >= f32(count)
  );
}

// @inline
export function byteOffsets(firsts: v128, stride: i32): v128 {
  return i32x4.mul(roundToInts(firsts), i32x4.splat(stride));
}

/** Writes the weights, and returns their sums. `past` is how far each centre is from its first texel. */
// @inline
export function findWeights(axis: Axis, past: v128, count: i32, weights: usize): v128 {
  if (count === 4) {
    // Unstretched, each tap stays on one cubic, and the four add up to 1.
    const t = f32x4.sub(past, f32x4.splat(1));
    const rest = f32x4.sub(f32x4.splat(2), past);
    const dip = scale(f32x4.mul(t, rest), -0.5);
    const first = f32x4.mul(dip, rest);
    const last = f32x4.mul(dip, t);
    v128.store(weights, first);
    v128.store(weights, f32x4.add(f32x4.sub(rest, f32x4.add(first, first)), last), 16);
    v128.store(weights, f32x4.add(f32x4.sub(t, f32x4.add(last, last)), first), 32);
    v128.store(weights, last, 48);
    return f32x4.splat(1);
  }
  const step = f32x4.splat(1 / axis.spread);
  let distance = f32x4.mul(past, step);
  let total = f32x4.splat(0);
  for (let tap = 0; tap < count; tap++) {
    const weight = catmullRom(f32x4.abs(distance));
    v128.store(weights + (tap << 4), weight);
    total = f32x4.add(total, weight);
    distance = f32x4.sub(distance, step);
  }
  return total;
}

// @inline
function weighTexel<Format>(row: usize, tap: i32, weight: v128): v128 {
  const format = formatOf<Format>();
  return f32x4.mul(format.loadPixel(row + (tap << format.shift)), weight);
}

/** `weights` points at one pixel's lane. The first four are passed as well, since V8 would load them again for each row. */
// @inline
function sumRow<Format>(row: usize, weights: usize, count: i32, a: v128, b: v128, c: v128, d: v128): v128 {
  const near = f32x4.add(weighTexel<Format>(row, 0, a), weighTexel<Format>(row, 1, b));
  let sum = f32x4.add(near, f32x4.add(weighTexel<Format>(row, 2, c), weighTexel<Format>(row, 3, d)));
  if (count === 4) return sum;
  sum = f32x4.add(sum, weighTexel<Format>(row, 4, v128.load32_splat(weights, 64)));
  if (count === 5) return sum;
  sum = f32x4.add(sum, weighTexel<Format>(row, 5, v128.load32_splat(weights, 80)));
  if (count === 6) return sum;
  sum = f32x4.add(sum, weighTexel<Format>(row, 6, v128.load32_splat(weights, 96)));
  return count === 7 ? sum : f32x4.add(sum, weighTexel<Format>(row, 7, v128.load32_splat(weights, 112)));
}

// @inline
export function sumAcross<Format>(row: usize, weights: usize, count: i32): v128 {
  const a = v128.load32_splat(weights);
  const b = v128.load32_splat(weights, 16);
  return sumRow<Format>(row, weights, count, a, b, v128.load32_splat(weights, 32), v128.load32_splat(weights, 48));
}

/** One pixel of a group, from the texel at `corner` on. */
// @inline
export function sumBothWays<Format>(corner: usize, stride: usize, pixel: i32, columnCount: i32, rowCount: i32): v128 {
  const across = columnWeights + (pixel << 2);
  const down = rowWeights + (pixel << 2);
  const a = v128.load32_splat(across);
  const b = v128.load32_splat(across, 16);
  const c = v128.load32_splat(across, 32);
  const d = v128.load32_splat(across, 48);
  let row = corner;
  let sum = f32x4.splat(0);
  let weight = down;
  do {
    sum = addProduct(sum, sumRow<Format>(row, across, columnCount, a, b, c, d), v128.load32_splat(weight));
    row += stride;
    weight += 16;
  } while (weight < down + (rowCount << 4));
  return sum;
}
