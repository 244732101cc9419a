// The dense samples of the even-odd rule. There a winding number matters only by its last bit, so one word holds a
// column's 32 lines, and a row of a thousand pixels fits in the cache many times over.
import { cells, touch } from "./cells";

export const PARITY_COLUMN_BYTES = 4;
const PIXEL_BYTES = 32 * PARITY_COLUMN_BYTES;

/** Takes the pixel's changes out of `columns`. `carried` is the column before it, and its own last is returned. */
// @inline
export function resolveParity(columns: usize, pixel: i32, carried: u32): u32 {
  const zero = i32x4.splat(0);
  let inside = i32x4.splat(carried);
  let counts = zero;
  for (let at = columns + pixel * PIXEL_BYTES, end = at + PIXEL_BYTES; at < end; at += 16) {
    const changes = v128.load(at);
    v128.store(at, zero);
    const pairs = v128.xor(changes, v128.shuffle<i32>(zero, changes, 3, 4, 5, 6));
    inside = v128.xor(
      v128.shuffle<i32>(inside, inside, 3, 3, 3, 3),
      v128.xor(pairs, v128.shuffle<i32>(zero, pairs, 2, 3, 4, 5)),
    );
    counts = i8x16.add(counts, i8x16.popcnt(inside));
  }
  const quarters = i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(counts));
  const halves = i32x4.add(quarters, v128.shuffle<i32>(quarters, quarters, 2, 3, 0, 1));
  const within = i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1);
  const last: u32 = i32x4.extract_lane(inside, 3);
  // The cells get the step from the column before the pixel to its mean, and from that to its last column.
  const cell = cells + (pixel << 2);
  store<f32>(cell, load<f32>(cell) + f32(within - i32(popcnt(carried) << 5)) / 1024);
  store<f32>(cell, load<f32>(cell, 4) + f32(i32(popcnt(last) << 5) - within) / 1024, 4);
  touch(pixel);
  touch(pixel + 1);
  return last;
}
