// One band of rows, as a cell per pixel that holds the change in coverage from the pixel before.
// Cells come in groups of four, each with a byte that says it has been touched. Both are all zero
// between draws.

import { MAX_TARGET_SIDE } from "../abi";
import { staticRecord } from "../record";

/** A band fits the second-level cache. */
const BAND_CELLS = 1 << 16;
/** Threads divide a picture at multiples of this, so that no band is needed by two. */
export const MOST_BAND_ROWS = 64;
/** From here on, cells are in no row. Idle lanes of a vector write to them. */
export const SPARE_CELLS = MAX_TARGET_SIDE + 256;
const MOST_CELLS = SPARE_CELLS + 32;

export const cells = memory.data(MOST_CELLS * 4, 64);
export const touched = memory.data(MOST_CELLS / 4, 64);

@unmanaged
class Layout {
  /** Cells per row: whole vectors of `touched`. */
  stride: i32;
}

export const layout = staticRecord<Layout>();

/** Returns the base-2 logarithm of the band's height. */
export function layOutCells(width: i32): i32 {
  // Edges on the right side write two cells past it. An odd multiple spreads rows over the cache's sets.
  layout.stride = ((width + 8 + 63) & ~63) | 64;
  return 31 - clz(max(1, min(BAND_CELLS / layout.stride, MOST_BAND_ROWS)));
}

// @inline
export function addToCells(first: i32, changes: v128): void {
  assert(first >= 0 && first <= SPARE_CELLS + 12);
  const address = cells + (first << 2);
  v128.store(address, f32x4.add(v128.load(address), changes));
  touch(first);
}

// @inline
export function touch(cell: i32): void {
  store<u8>(touched + (cell >> 2), 255);
}
