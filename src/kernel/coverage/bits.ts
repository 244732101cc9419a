// A band of rows as 32 × 32 samples a pixel, a bit each. Convex pieces set the bits that they cover, so overlap costs
// nothing and needs no order. A pixel's coverage is its count of bits. All bits are zero between draws.
//
// A vector is a tile of 8 samples across and 16 lines down, with a byte for each line. So a pixel is four tiles side by
// side in each of two halves of its row.
import { scale } from "../pixels/vector";
import { staticRecord } from "../record";
import { Scratch, zero } from "../scratch";

export const SAMPLES = 32;
export const TILE_SAMPLES = 8;
export const TILE_LINES = 16;
/** A band is at most this large, unless it is one row. */
const BAND_BYTES = 1 << 21;
const MOST_BAND_SHIFT = 4;
/** One half of a group of four pixels. */
const GROUP_BYTES = 256;

@unmanaged
class Band {
  lastTile: i32;
  lineCount: i32;
  halfRowBytes: usize;
  /** For each row, a byte for each group that may have ink. */
  touched: usize;
  touchedStride: usize;
}

const storage = staticRecord<Scratch>();
export const band = staticRecord<Band>();

/**
 * Each line's samples are shifted by another part of their spacing: its number with the bits reversed, which spreads
 * neighbours evenly. So an upright edge is placed to 1/1024 of a pixel. A level one has only the 32 lines, and is up to 4
 * levels of 255 off.
 */
export function shiftOf(line: i32): f32 {
  let reversed = 0;
  for (let bit = 1; bit < SAMPLES; bit <<= 1) reversed = (reversed << 1) | i32((line & bit) !== 0);
  return (f32(reversed) + 0.5) / f32(SAMPLES) - 0.5;
}

/** Returns the base-2 logarithm of the band's height. */
export function layOutBits(width: i32): i32 {
  const groups = (width >> 2) + 1;
  // The odd cache line spreads the rows over the cache's sets.
  band.halfRowBytes = groups * GROUP_BYTES + 64;
  band.touchedStride = (groups + 15) & ~15;
  const shift = min(31 - clz(max(1, BAND_BYTES / i32(2 * band.halfRowBytes))), MOST_BAND_SHIFT);
  const bitBytes: usize = (2 * band.halfRowBytes) << shift;
  band.touched = storage.reserveClean(bitBytes + (band.touchedStride << shift)) + bitBytes;
  band.lastTile = (width * SAMPLES) / TILE_SAMPLES - 1;
  band.lineCount = SAMPLES << shift;
  return shift;
}

/**
 * Sets a span on each of 16 lines, in the tiles from `first` to `last`, which are under 32 apart. The spans' ends are
 * bytes, counted from the first tile.
 */
// @inline
export function setSpans(line: i32, first: i32, last: i32, starts: v128, ends: v128): void {
  // Looked up by a position in a tile, the bits from there on. Past the table a lookup gives 0 too.
  const tails = i8x16(-1, -2, -4, -8, -16, -32, -64, -128, 0, 0, 0, 0, 0, 0, 0, 0);
  const tiles = storage.start + (line >> 4) * band.halfRowBytes;
  let from = starts;
  let to = i8x16.max_u(starts, ends);
  let at = tiles + (first << 4);
  do {
    v128.store(at, v128.or(v128.load(at), v128.xor(i8x16.swizzle(tails, from), i8x16.swizzle(tails, to))));
    from = i8x16.sub_sat_u(from, i8x16.splat(i8(TILE_SAMPLES)));
    to = i8x16.sub_sat_u(to, i8x16.splat(i8(TILE_SAMPLES)));
    at += 16;
  } while (at <= tiles + (last << 4));
  const flags = band.touched + (line >> 5) * band.touchedStride;
  store<u8>(flags + (first >> 4), 255);
  store<u8>(flags + ((first + last) >> 5), 255);
  store<u8>(flags + (last >> 4), 255);
}

/** Hands the rows from `firstRow` up to `endRow` to the painter, and leaves the band zero. */
export function sweepBits<Painter>(left: i32, top: i32, rowCount: i32, firstRow: i32, endRow: i32): void {
  const painter = changetype<Painter>(0);
  for (let row = 0; row < rowCount; row++) {
    const isShown = top + row >= firstRow && top + row < endRow;
    const tiles = storage.start + 2 * row * band.halfRowBytes;
    const flags = band.touched + row * band.touchedStride;
    if (isShown) painter.beginRow(top + row);
    for (let first = 0; first < i32(band.touchedStride); first += 16) {
      for (let bits = i8x16.bitmask(v128.load(flags + first)); bits !== 0; bits &= bits - 1) {
        const group = first + ctz(bits);
        const coverage = takeCoverage(tiles + group * GROUP_BYTES);
        if (isShown) painter.group(left + (group << 2), coverage);
      }
    }
    zero(flags, band.touchedStride);
    if (isShown) painter.endRow();
  }
}

/** Counts and clears the bits of a group. */
function takeCoverage(group: usize): v128 {
  const lower = group + band.halfRowBytes;
  const left = addPairs(takePixel(group, lower), takePixel(group + 64, lower + 64));
  const right = addPairs(takePixel(group + 128, lower + 128), takePixel(group + 192, lower + 192));
  const counts = i32x4.extadd_pairwise_i16x8_s(addPairs(left, right));
  return scale(f32x4.convert_i32x4_s(counts), 1 / f32(SAMPLES * SAMPLES));
}

/** Adds neighbouring lanes, and lays the sums of the two vectors side by side. */
// @inline
function addPairs(first: v128, second: v128): v128 {
  return i16x8.narrow_i32x4_s(i32x4.extadd_pairwise_i16x8_s(first), i32x4.extadd_pairwise_i16x8_s(second));
}

/** Eight counts that add up to the pixel's. Full adders turn three tiles into ones and twos, which halves the counting. */
// @inline
function takePixel(upper: usize, lower: usize): v128 {
  const a = takeTile(upper);
  const b = takeTile(upper + 16);
  const c = takeTile(upper + 32);
  const d = takeTile(upper + 48);
  const e = takeTile(lower);
  const f = takeTile(lower + 16);
  const g = takeTile(lower + 32);
  const abc = sumOf(a, b, c);
  const def = sumOf(d, e, f);
  const abcCarry = carryOf(a, b, c);
  const defCarry = carryOf(d, e, f);
  const lastCarry = carryOf(abc, def, g);
  const fours = i8x16.popcnt(carryOf(abcCarry, defCarry, lastCarry));
  const twos = i8x16.add(i8x16.add(fours, fours), i8x16.popcnt(sumOf(abcCarry, defCarry, lastCarry)));
  const ones = i8x16.add(i8x16.popcnt(sumOf(abc, def, g)), i8x16.popcnt(takeTile(lower + 48)));
  return i16x8.extadd_pairwise_i8x16_u(i8x16.add(i8x16.add(twos, twos), ones));
}

// @inline
function takeTile(address: usize): v128 {
  const bits = v128.load(address);
  v128.store(address, i8x16.splat(0));
  return bits;
}

// @inline
function sumOf(a: v128, b: v128, c: v128): v128 {
  return v128.xor(a, v128.xor(b, c));
}

// @inline
function carryOf(a: v128, b: v128, c: v128): v128 {
  return v128.or(v128.and(b, c), v128.and(a, v128.xor(b, c)));
}
