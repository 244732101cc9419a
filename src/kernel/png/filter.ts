import { AVERAGE, distance, NONE, PAETH, predict, SUB, UP } from "./predictors";

/** Bytes between checks on whether a filter has already lost. Its sums must also fit in 16 bits. */
const STRETCH: usize = 256;

/** Clears the lanes that lie to the left of a row's first pixel. */
// @inline
function leftEdgeMask(pixelBytes: usize): v128 {
  return i8x16.ge_u(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.splat(<i8>pixelBytes));
}

// @inline
function residuals(filter: i32, at: usize, rowBytes: usize, pixelBytes: usize, mask: v128): v128 {
  const left = v128.and(v128.load(at - pixelBytes), mask);
  const corner = v128.and(v128.load(at - rowBytes - pixelBytes), mask);
  return i8x16.sub(v128.load(at), predict(filter, left, v128.load(at - rowBytes), corner));
}

/**
 * About how many bits a row's residuals compress to, over its whole vectors. One that repeats the last is
 * free, and any other takes 8 plus its size, up to 16. On drawings this beats the PNG standard's plain sum of
 * sizes by up to a quarter, and on photographs it does as well. Gives up once it reaches `toBeat`.
 */
// @inline
function costOf(filter: i32, row: usize, rowBytes: usize, pixelBytes: usize, toBeat: u32): u32 {
  const end = row + (rowBytes & ~15);
  let mask = leftEdgeMask(pixelBytes);
  let before = i8x16.splat(0);
  let cost: u32 = 0;
  for (let at = row; at < end && cost < toBeat; ) {
    let sums = i16x8.splat(0);
    for (const stop = min(at + STRETCH, end); at < stop; at += 16) {
      const these = residuals(filter, at, rowBytes, pixelBytes, mask);
      const lasts = i8x16.shuffle(before, these, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30);
      const bits = i8x16.add(i8x16.min_u(i8x16.abs(these), i8x16.splat(8)), i8x16.splat(8));
      sums = i16x8.add(sums, i16x8.extadd_pairwise_i8x16_u(v128.andnot(bits, i8x16.eq(these, lasts))));
      before = these;
      mask = i8x16.splat(-1);
    }
    const quarters = i32x4.extadd_pairwise_i16x8_u(sums);
    const halves = i32x4.add(quarters, i32x4.shuffle(quarters, quarters, 2, 3, 0, 1));
    cost += i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1);
  }
  return cost;
}

/** A cost and its filter in one number, so that the least is the best and the first tried wins a tie. */
// @inline
function challenge(best: u32, filter: i32, allowed: i32, row: usize, rowBytes: usize, pixelBytes: usize): u32 {
  if (!(allowed & (1 << filter))) return best;
  const cost = costOf(filter, row, rowBytes, pixelBytes, best >> 3);
  return cost < best >> 3 ? (cost << 3) | filter : best;
}

/** A byte that differs from its neighbour by no more than this is shading, not an edge. */
const SLIGHT: i8 = 4;

/** Neighbouring rows are alike, and repeat each other only under the same filter. So one choice lasts this many. */
const ROWS_PER_CHOICE = 8;

/**
 * Whether the rows are flat colours with sharp edges between. Those repeat exactly, which a filter would only hide.
 * Filtered and plain rows would share their codes badly, so this is asked once for them all.
 */
function isDrawing(first: usize, count: i32, rowBytes: usize, pixelBytes: usize): bool {
  let shaded = 0;
  let sharp = 0;
  let seen = 0;
  for (let index = min(count - 1, ROWS_PER_CHOICE / 2); index < count; index += ROWS_PER_CHOICE) {
    const row = first + index * rowBytes;
    for (let at = row + pixelBytes; at + 16 <= row + rowBytes; at += 16, seen += 16) {
      const toLeft = distance(v128.load(at), v128.load(at - pixelBytes));
      const toAbove = distance(v128.load(at), v128.load(at - rowBytes));
      sharp += popcnt(i8x16.bitmask(i8x16.gt_u(i8x16.min_u(toLeft, toAbove), i8x16.splat(SLIGHT))));
      shaded += popcnt(i8x16.bitmask(i8x16.lt_u(i8x16.sub(toLeft, i8x16.splat(1)), i8x16.splat(SLIGHT))));
    }
  }
  // Antialiasing shades a little beside each edge, and a photograph shades all over.
  return sharp > 0 && shaded <= min(sharp + (sharp >> 1), seen >> 3);
}

function chooseFilter(row: usize, rowBytes: usize, pixelBytes: usize, allowed: i32): i32 {
  if (popcnt(allowed) === 1) return ctz(allowed);
  let best = u32.MAX_VALUE;
  best = challenge(best, UP, allowed, row, rowBytes, pixelBytes);
  best = challenge(best, SUB, allowed, row, rowBytes, pixelBytes);
  best = challenge(best, PAETH, allowed, row, rowBytes, pixelBytes);
  best = challenge(best, AVERAGE, allowed, row, rowBytes, pixelBytes);
  best = challenge(best, NONE, allowed, row, rowBytes, pixelBytes);
  return best & 7;
}

function isBlank(row: usize, rowBytes: usize): bool {
  let at = row;
  const end = row + rowBytes;
  while (at + 16 <= end && !v128.any_true(v128.load(at))) at += 16;
  while (at < end && load<u8>(at) === 0) at++;
  return at === end;
}

/** Very short rows count as different. */
function isSameAsAbove(row: usize, rowBytes: usize): bool {
  if (rowBytes < 16) return false;
  let at = row;
  const last = row + rowBytes - 16;
  while (at < last && !v128.any_true(v128.xor(v128.load(at), v128.load(at - rowBytes)))) at += 16;
  return at >= last && !v128.any_true(v128.xor(v128.load(last), v128.load(last - rowBytes)));
}

// @inline
function writeResiduals(filter: i32, row: usize, to: usize, rowBytes: usize, pixelBytes: usize): void {
  let mask = leftEdgeMask(pixelBytes);
  for (let x: usize = 0; x < rowBytes; x += 16) {
    v128.store(to + x, residuals(filter, row + x, rowBytes, pixelBytes, mask));
    mask = i8x16.splat(-1);
  }
}

/**
 * Writes each row as its filter type and its residuals. Bit n of `allowed` permits filter type n. The row above the
 * first lies just before `row`, but is read only if neither of the filters that do without it is permitted.
 */
export function filterRows(row: usize, to: usize, count: i32, rowBytes: usize, pixelBytes: usize, allowed: i32): void {
  const withoutAbove = allowed & ((1 << NONE) | (1 << SUB));
  if (withoutAbove !== 0) memory.fill(row - rowBytes, 0, rowBytes);
  const isPlain = (allowed & (1 << NONE)) !== 0 && isDrawing(row, count, rowBytes, pixelBytes);
  let chosen = NONE;
  for (let index = 0, usesLeft = 0; index < count; index++, row += rowBytes, to += rowBytes) {
    let filter = UP;
    if (allowed & (1 << NONE) && isBlank(row, rowBytes)) {
      filter = NONE;
    } else if (index === 0 && withoutAbove !== 0) {
      filter = isPlain ? NONE : chooseFilter(row, rowBytes, pixelBytes, withoutAbove);
    } else if (!(allowed & (1 << UP) && isSameAsAbove(row, rowBytes))) {
      if (!isPlain && usesLeft-- === 0) {
        chosen = chooseFilter(row, rowBytes, pixelBytes, allowed);
        usesLeft = ROWS_PER_CHOICE - 1;
      }
      filter = chosen;
    }
    store<u8>(to++, filter);
    if (filter === UP) writeResiduals(UP, row, to, rowBytes, pixelBytes);
    else if (filter === SUB) writeResiduals(SUB, row, to, rowBytes, pixelBytes);
    else if (filter === PAETH) writeResiduals(PAETH, row, to, rowBytes, pixelBytes);
    else if (filter === AVERAGE) writeResiduals(AVERAGE, row, to, rowBytes, pixelBytes);
    else writeResiduals(NONE, row, to, rowBytes, pixelBytes);
  }
}
