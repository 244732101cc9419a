import { clampToUnit, lastLane } from "../pixels/vector";
import { cellStride, cells, touched } from "./cells";

/** Less coverage than this is rounding left over from the sums. */
const NO_COVERAGE: f32 = 1.0 / 4096;

/**
 * Sums each row of the band into coverage and hands it to the painter: touched groups as they are,
 * and the stretches between them as spans of one value. Leaves the cells zero.
 */
export function sweepBand<Painter>(left: i32, top: i32, right: i32, bottom: i32): void {
  const painter = changetype<Painter>(0);
  const zero = f32x4.splat(0);
  const groups = ((right - left) >> 2) + 2;
  for (let y = top, row = 0; y < bottom; y++, row += cellStride) {
    const rowCells = cells + (row << 2);
    let carried = zero;
    let next = left;
    painter.beginRow(y);
    for (let first = 0; first < groups; first += 64) {
      for (let bits = takeTouched(touched + (row >> 2) + first, groups - first); bits !== 0; bits &= bits - 1) {
        const group = first + i32(ctz(bits));
        const x = left + (group << 2);
        const between = f32x4.extract_lane(carried, 0);
        if (i32(x > next) & i32(between > NO_COVERAGE)) painter.span(next, x, between > 1 - NO_COVERAGE ? 1 : between);
        let sums = v128.load(rowCells + (group << 4));
        v128.store(rowCells + (group << 4), zero);
        sums = f32x4.add(sums, i64x2.shl(sums, 32));
        sums = f32x4.add(sums, v128.shuffle<f32>(zero, v128.shuffle<f32>(sums, sums, 1, 1, 1, 1), 0, 1, 4, 5));
        sums = f32x4.add(sums, carried);
        carried = lastLane(sums);
        painter.group(x, clampToUnit(sums));
        next = x + 4;
      }
    }
    painter.endRow();
  }
}

/** Reads and clears up to 64 flags. */
// @inline
function takeTouched(flags: usize, count: i32): u64 {
  let bits: u64 = 0;
  for (let i = 0; i < min(count, 64); i += 16) {
    bits |= u64(i8x16.bitmask(i16x8.shl(v128.load(flags + i), 7))) << i;
    v128.store(flags + i, i8x16.splat(0));
  }
  return bits;
}
