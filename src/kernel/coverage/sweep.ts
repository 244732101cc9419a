import { clampToUnit, lastLane } from "../pixels/vector";
import { cells, layout, touched } from "./cells";

/** Less coverage than this is rounding left over from the sums. */
const NO_COVERAGE: f32 = 1.0 / 4096;

/** In a box this narrow, looking for the touched groups costs more than painting them all. */
const NARROW = 20;

/**
 * Sums each row of the band into coverage and hands it to the painter: touched groups as they are,
 * and the stretches between them as spans of one value. Leaves the cells zero.
 */
export function sweepBand<Painter>(left: i32, top: i32, right: i32, bottom: i32, firstRow: i32, endRow: i32): void {
  const painter = changetype<Painter>(0);
  const groups = ((right - left) >> 2) + 2;
  for (let y = top, row = 0; y < bottom; y++, row += layout.stride) {
    if (y < firstRow || y >= endRow) {
      clearRow(row, groups);
      continue;
    }
    painter.beginRow(y);
    if (right - left <= NARROW) sweepWholeRow<Painter>(row, left, right);
    else sweepTouchedGroups<Painter>(row, left, groups);
    painter.endRow();
  }
}

function clearRow(row: i32, groups: i32): void {
  for (let first = 0; first < groups; first += 64) {
    for (let bits = takeTouched(touched + (row >> 2) + first, groups - first); bits !== 0; bits &= bits - 1) {
      v128.store(cells + ((row + ((first + i32(ctz(bits))) << 2)) << 2), f32x4.splat(0));
    }
  }
}

// @inline
function sweepWholeRow<Painter>(row: i32, left: i32, right: i32): void {
  let carried = f32x4.splat(0);
  let group = cells + (row << 2);
  for (let x = left; x < right; x += 4, group += 16) {
    const sums = takeSums(group, carried);
    carried = lastLane(sums);
    changetype<Painter>(0).group(x, clampToUnit(sums));
  }
  v128.store(group, f32x4.splat(0));
  store<u64>(touched + (row >> 2), 0);
}

// @inline
function sweepTouchedGroups<Painter>(row: i32, left: i32, groups: i32): void {
  const painter = changetype<Painter>(0);
  let carried = f32x4.splat(0);
  let next = left;
  for (let first = 0; first < groups; first += 64) {
    for (let bits = takeTouched(touched + (row >> 2) + first, groups - first); bits !== 0; bits &= bits - 1) {
      const group = first + i32(ctz(bits));
      const x = left + (group << 2);
      const between = f32x4.extract_lane(carried, 0);
      if (i32(x > next) & i32(between > NO_COVERAGE)) painter.span(next, x, between > 1 - NO_COVERAGE ? 1 : between);
      const sums = takeSums(cells + ((row + (group << 2)) << 2), carried);
      carried = lastLane(sums);
      painter.group(x, clampToUnit(sums));
      next = x + 4;
    }
  }
}

/** Clears a group of cells, and returns their running sums. */
// @inline
function takeSums(group: usize, carried: v128): v128 {
  const zero = f32x4.splat(0);
  const changes = v128.load(group);
  v128.store(group, zero);
  const pairs = f32x4.add(changes, v128.shuffle<f32>(zero, changes, 3, 4, 5, 6));
  return f32x4.add(f32x4.add(pairs, v128.shuffle<f32>(zero, pairs, 2, 3, 4, 5)), carried);
}

/** Reads and clears up to 64 flags. */
// @inline
function takeTouched(flags: usize, count: i32): u64 {
  let bits: u64 = 0;
  for (let i = 0; i < min(count, 64); i += 16) {
    bits |= u64(i8x16.bitmask(v128.load(flags + i))) << i;
    v128.store(flags + i, i8x16.splat(0));
  }
  return bits;
}
