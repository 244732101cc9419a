import { AVERAGE, NONE, PAETH, predict, SUB, UP } from "../png/predictors";

/** One pixel a step, since each depends on the last. The lanes past it hold junk that the next step overwrites. */
// @inline
function restoreRow(filter: i32, from: usize, row: usize, rowBytes: usize, pixelBytes: usize): void {
  let left = i8x16.splat(0);
  let corner = left;
  for (let x: usize = 0; x < rowBytes; x += pixelBytes) {
    const above = v128.load64_zero(row - rowBytes + x);
    left = i8x16.add(v128.load64_zero(from + x), predict(filter, left, above, corner));
    v128.store64_lane(row + x, left, 0);
    corner = above;
  }
}

function addRowAbove(from: usize, row: usize, rowBytes: usize): void {
  for (let x: usize = 0; x < rowBytes; x += 16) {
    v128.store(row + x, i8x16.add(v128.load(from + x), v128.load(row - rowBytes + x)));
  }
}

/** The inverse of `filterRows`. Returns false on meeting a filter type that does not exist. */
export function unfilterRows(from: usize, row: usize, count: i32, rowBytes: usize, pixelBytes: usize): bool {
  for (; count > 0; count--, from += rowBytes, row += rowBytes) {
    const filter = <i32>load<u8>(from++);
    if (filter === NONE) memory.copy(row, from, rowBytes);
    else if (filter === UP) addRowAbove(from, row, rowBytes);
    else if (filter === SUB) restoreRow(SUB, from, row, rowBytes, pixelBytes);
    else if (filter === AVERAGE) restoreRow(AVERAGE, from, row, rowBytes, pixelBytes);
    else if (filter === PAETH) restoreRow(PAETH, from, row, rowBytes, pixelBytes);
    else return false;
  }
  return true;
}
