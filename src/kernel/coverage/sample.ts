// Coverage by point samples, one row at a time: one sample a pixel for hard edges, and 32 × 32 for outlines with so many
// crossings that untangling them would take too long. The cost does not depend on the crossings, because nothing is
// sorted: edges add their direction to the samples where they cross each line, and flags let the scan jump from edge to
// edge. The lines of one column lie side by side, so a vector carries the winding numbers of eight lines along the row.
import { Rule } from "../abi";
import { roundToInt } from "../integers";
import { staticRecord } from "../record";
import { Scratch, zero } from "../scratch";
import { Border } from "./borders";
import { addToCells, cells, touch } from "./cells";
import { xAt, yAt } from "./chains";
import { PARITY_COLUMN_BYTES, resolveParity } from "./parity";

/** Breaks ties the same way everywhere, which rounding to even would not. */
const ON_CENTRE: f64 = 1e-6;

const FRACTION_BITS = 28;
/** 1.5 × 2²⁴: added to a number, it leaves that many bits of fraction in the low end. */
const FIXER: f64 = 25165824;

/** The base-2 logarithm of the samples along a pixel's side, where they are many. */
export const DENSE_SHIFT = 5;
const PIXEL_BYTES = 2048;
const COLUMN_BYTES = 64;

const lines = staticRecord<Scratch>();

@unmanaged
class Grid {
  /** 0 or `DENSE_SHIFT`. */
  shift: i32;
  isParity: bool;
  /** A flag stands for a pixel of many samples, or for eight pixels of one. */
  flagCount: i32;
  flags: usize;
}

const grid = staticRecord<Grid>();

export function startSampling(width: i32, shift: i32, rule: i32): void {
  const pixels = (width + 128) & ~127;
  grid.shift = shift;
  grid.isParity = shift === DENSE_SHIFT && rule === Rule.EvenOdd;
  const sampleBytes: usize = grid.isParity ? (pixels << shift) * PARITY_COLUMN_BYTES : pixels << (2 * shift + 1);
  grid.flagCount = shift === 0 ? pixels >> 3 : pixels;
  grid.flags = lines.reserveClean(sampleBytes + grid.flagCount + 16) + sampleBytes;
}

/** Adds a border's crossings with the sample lines of the row at `top`, down to `bottom`. */
export function sampleBorder(border: Border, left: f64, top: f64, bottom: f64): void {
  const step: isize = border.step;
  const density = f64(1 << grid.shift);
  const spacing = 1 / density;
  let line = roundToInt(ceil((border.top - top) * density - 0.5));
  let upper = border.cursor;
  for (let y = top + (f64(line) + 0.5) * spacing; y < bottom; y = top + (f64(line) + 0.5) * spacing) {
    while (yAt(upper + step) <= y) upper += step;
    const lower = upper + step;
    const slope = (xAt(lower) - xAt(upper)) / (yAt(lower) - yAt(upper));
    const count = roundToInt(ceil(((yAt(lower) < bottom ? yAt(lower) : bottom) - y) * density));
    // Rounded, this is the first sample whose centre is past the edge. A centre on the edge is not.
    const x = (xAt(upper) - left + (y - yAt(upper)) * slope) * density + ON_CENTRE;
    // An edge that is nearly level has a huge slope, and only one sample.
    addCrossings(toFixed(x + 0.5), count > 1 ? toFixed(slope) : 0, line, count, border.sign);
    line += count;
  }
  border.cursor = upper;
  border.top = bottom;
}

/** With 28 bits of fraction. */
// @inline
function toFixed(value: f64): i64 {
  return reinterpret<i64>(value + FIXER) - reinterpret<i64>(FIXER);
}

/** Of one edge with `count` lines, the first at the column `first`. */
// @inline
function addCrossings(first: i64, slope: i64, line: i32, count: i32, sign: i32): void {
  const shift = grid.shift;
  const flagShift = FRACTION_BITS + max(shift, 3);
  const last = first + slope * (count - 1);
  const leastFlag = i32(min(first, last) >> flagShift);
  const mostFlag = i32(max(first, last) >> flagShift);
  assert(leastFlag >= 0 && mostFlag < grid.flagCount && line + count <= 1 << shift);
  let x = first;
  if (mostFlag - leastFlag < 16) {
    const places = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    const flags = grid.flags + leastFlag;
    v128.store(flags, v128.or(v128.load(flags), i8x16.le_s(places, i8x16.splat(i8(mostFlag - leastFlag)))));
  } else {
    for (let i = 0; i < count; i++) store<u8>(grid.flags + i32((first + slope * i) >> flagShift), 255);
  }
  if (grid.isParity) {
    const columns = lines.start;
    for (let bit: u32 = 1 << line, rest = count; rest > 0; rest--, bit <<= 1, x += slope) {
      const column = columns + i32(x >> FRACTION_BITS) * PARITY_COLUMN_BYTES;
      store<u32>(column, load<u32>(column) ^ bit);
    }
    return;
  }
  for (let at = lines.start + (line << 1), end = at + (count << 1); at < end; at += 2, x += slope) {
    const sample = at + (i32(x >> FRACTION_BITS) << (shift + 1));
    store<i16>(sample, load<i16>(sample) + sign);
  }
}

/** Applies the fill rule along the row, and leaves the result in the first row of cells. */
export function resolveSamples(rule: i32): void {
  const insideBits = i16x8.splat(i16(rule));
  zero(carried, COLUMN_BYTES);
  let parities: u32 = 0;
  for (let first = 0; first < grid.flagCount; first += 16) {
    for (let bits = i8x16.bitmask(v128.load(grid.flags + first)); bits !== 0; bits &= bits - 1) {
      if (grid.shift === 0) resolveEightPixels((first + ctz(bits)) << 3, insideBits);
      else if (grid.isParity) parities = resolveParity(lines.start, first + ctz(bits), parities);
      else resolvePixel(first + ctz(bits), insideBits);
    }
    v128.store(grid.flags + first, i8x16.splat(0));
  }
}

/** The winding numbers so far: of each line, or with one line in every lane. */
const carried = memory.data(COLUMN_BYTES, 16);

// @inline
function takeChanges(address: usize): v128 {
  const changes = v128.load(address);
  v128.store(address, i16x8.splat(0));
  return changes;
}

/** −1 in the lanes that are outside the shape. */
// @inline
function outsideOf(windings: v128, insideBits: v128): v128 {
  return i16x8.eq(v128.and(windings, insideBits), i16x8.splat(0));
}

// @inline
function resolveEightPixels(first: i32, insideBits: v128): void {
  const none = i16x8.splat(0);
  const changes = takeChanges(lines.start + (first << 1));
  let sums = i16x8.add(changes, v128.shuffle<i16>(none, changes, 7, 8, 9, 10, 11, 12, 13, 14));
  sums = i16x8.add(sums, v128.shuffle<i16>(none, sums, 6, 7, 8, 9, 10, 11, 12, 13));
  sums = i16x8.add(i16x8.add(sums, v128.load(carried)), v128.shuffle<i16>(none, sums, 4, 5, 6, 7, 8, 9, 10, 11));
  // 1 at the pixels where the row enters the shape, and −1 where it leaves.
  const steps = i16x8.sub(outsideOf(sums, insideBits), outsideOf(i16x8.sub(sums, changes), insideBits));
  addToCells(first, f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_s(steps)));
  addToCells(first + 4, f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_s(steps)));
  v128.store(carried, v128.shuffle<i16>(sums, sums, 7, 7, 7, 7, 7, 7, 7, 7));
}

// @inline
function outsideOfColumn(a: v128, b: v128, c: v128, d: v128, insideBits: v128): v128 {
  const upper = i16x8.add(outsideOf(a, insideBits), outsideOf(b, insideBits));
  return i16x8.add(upper, i16x8.add(outsideOf(c, insideBits), outsideOf(d, insideBits)));
}

/** The cells get the step from the column before the pixel to its mean, and from that to its last column. */
function resolvePixel(pixel: i32, insideBits: v128): void {
  let a = v128.load(carried);
  let b = v128.load(carried, 16);
  let c = v128.load(carried, 32);
  let d = v128.load(carried, 48);
  const before = i16x8.shl(outsideOfColumn(a, b, c, d, insideBits), DENSE_SHIFT);
  let within = i16x8.splat(0);
  let last = within;
  for (let at = lines.start + pixel * PIXEL_BYTES, end = at + PIXEL_BYTES; at < end; at += COLUMN_BYTES) {
    a = i16x8.add(a, takeChanges(at));
    b = i16x8.add(b, takeChanges(at + 16));
    c = i16x8.add(c, takeChanges(at + 32));
    d = i16x8.add(d, takeChanges(at + 48));
    last = outsideOfColumn(a, b, c, d, insideBits);
    within = i16x8.add(within, last);
  }
  v128.store(carried, a);
  v128.store(carried, b, 16);
  v128.store(carried, c, 32);
  v128.store(carried, d, 48);
  const here = i32x4.extadd_pairwise_i16x8_s(i16x8.sub(within, before));
  const next = i32x4.extadd_pairwise_i16x8_s(i16x8.sub(i16x8.shl(last, DENSE_SHIFT), within));
  const halves = i32x4.add(v128.shuffle<i32>(here, next, 0, 4, 1, 5), v128.shuffle<i32>(here, next, 2, 6, 3, 7));
  const both = i32x4.add(halves, v128.shuffle<i32>(halves, halves, 2, 3, 0, 1));
  const cell = cells + (pixel << 2);
  const perSample = f32(2) / f32(PIXEL_BYTES);
  store<f32>(cell, load<f32>(cell) + f32(i32x4.extract_lane(both, 0)) * perSample);
  store<f32>(cell, load<f32>(cell, 4) + f32(i32x4.extract_lane(both, 1)) * perSample, 4);
  touch(pixel);
  touch(pixel + 1);
}
