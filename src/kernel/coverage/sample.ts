// Coverage by point samples, one row at a time: one sample a pixel for hard edges, and 32 × 32 for
// outlines with so many crossings that untangling them would take too long. The cost does not
// depend on the crossings, because nothing is sorted: edges add their direction to a line of
// samples, and a flag per eight samples lets the scan jump from edge to edge.

import { roundToInt } from "../integers";
import { staticRecord } from "../record";
import { Scratch } from "../scratch";
import { Border } from "./borders";
import { addToCells, cells, touch } from "./cells";
import { xAt, yAt } from "./chains";

/** Breaks ties the same way everywhere, which rounding to even would not. */
const ON_CENTRE: f64 = 1e-6;

const lines = staticRecord<Scratch>();

@unmanaged
class Grid {
  /** The base-2 logarithm of the samples along a pixel's side. */
  shift: i32;
  samplesPerLine: i32;
  sampleArea: f32;
  marks: usize;
}

const grid = staticRecord<Grid>();

export function startSampling(width: i32, samplesShift: i32): void {
  grid.shift = samplesShift;
  grid.samplesPerLine = (((width + 1) << grid.shift) + 127) & ~127;
  const samplesPerPixel = 1 << (2 * grid.shift);
  grid.sampleArea = 1 / f32(samplesPerPixel);
  const samples = grid.samplesPerLine << grid.shift;
  grid.marks = lines.reserveZeroed((samples << 1) + (samples >> 3)) + (samples << 1);
}

/** Adds a border's crossings with the sample lines of the row at `top`, down to `bottom`. */
export function sampleBorder(border: Border, left: f64, top: f64, bottom: f64): void {
  const step: isize = border.step;
  const density = f64(1 << grid.shift);
  const spacing = 1 / density;
  const windings = lines.start;
  const flags = grid.marks;
  const lineLength = grid.samplesPerLine;
  const sign = border.sign;
  const line = roundToInt(ceil((border.top - top) * density - 0.5));
  let y = top + (f64(line) + 0.5) * spacing;
  let upper = border.cursor;
  for (let at = line * grid.samplesPerLine; y < bottom; ) {
    while (yAt(upper + step) <= y) upper += step;
    const lower = upper + step;
    const slope = ((xAt(lower) - xAt(upper)) * density) / (yAt(lower) - yAt(upper));
    const edgeBottom = yAt(lower) < bottom ? yAt(lower) : bottom;
    const xStep = slope * spacing;
    // Rounded, this is the first sample whose centre is past the edge. A centre on the edge is not.
    let x = (xAt(upper) - left) * density + (y - yAt(upper)) * slope + ON_CENTRE;
    for (; y < edgeBottom; y += spacing, x += xStep, at += lineLength) {
      const sample = at + roundToInt(x);
      assert(sample >= at && sample < at + grid.samplesPerLine && at < grid.samplesPerLine << grid.shift);
      store<i16>(windings + (sample << 1), load<i16>(windings + (sample << 1)) + sign);
      store<u8>(flags + (sample >> 3), 255);
    }
  }
  border.cursor = upper;
  border.top = bottom;
}

/** Applies the fill rule along each sample line, and leaves the result in the first row of cells. */
export function resolveSamples(rule: i32): void {
  for (let first = 0; first < grid.samplesPerLine << grid.shift; first += grid.samplesPerLine) {
    let winding = i16x8.splat(0);
    for (let stretch = 0; stretch < grid.samplesPerLine; stretch += 128) {
      const flags = grid.marks + ((first + stretch) >> 3);
      for (let bits = i8x16.bitmask(v128.load(flags)); bits !== 0; bits &= bits - 1) {
        const sample = stretch + (ctz(bits) << 3);
        winding = resolveEight(lines.start + ((first + sample) << 1), sample, winding, rule);
      }
      v128.store(flags, i8x16.splat(0));
    }
  }
}

/** Takes, and returns, the winding number so far in every lane. */
// @inline
function resolveEight(address: usize, firstSample: i32, before: v128, rule: i32): v128 {
  const zero = i16x8.splat(0);
  const changes = v128.load(address);
  v128.store(address, zero);
  let sums = i16x8.add(changes, v128.shuffle<i16>(zero, changes, 7, 8, 9, 10, 11, 12, 13, 14));
  sums = i16x8.add(sums, v128.shuffle<i16>(zero, sums, 6, 7, 8, 9, 10, 11, 12, 13));
  sums = i16x8.add(i16x8.add(sums, before), v128.shuffle<i16>(zero, sums, 4, 5, 6, 7, 8, 9, 10, 11));
  const insideBits = i16x8.splat(i16(rule));
  const isOutside = i16x8.eq(v128.and(sums, insideBits), zero);
  const wasOutside = i16x8.eq(v128.and(i16x8.sub(sums, changes), insideBits), zero);
  // 1 at the samples where the line enters the shape, and −1 where it leaves.
  const steps = i16x8.sub(isOutside, wasOutside);
  if (grid.shift === 0) addPixelSteps(firstSample, steps);
  else addSampleSteps(firstSample, steps);
  return v128.shuffle<i16>(sums, sums, 7, 7, 7, 7, 7, 7, 7, 7);
}

// @inline
function addPixelSteps(pixel: i32, steps: v128): void {
  addToCells(pixel, f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_s(steps)));
  addToCells(pixel + 4, f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_s(steps)));
}

/** The eight samples lie in one pixel. Each step counts there for the samples from it on, and for the rest in the next. */
// @inline
function addSampleSteps(firstSample: i32, steps: v128): void {
  const samplesPerSide = 1 << grid.shift;
  const pixel = firstSample >> grid.shift;
  const missed = i16x8.add(i16x8.splat(i16(firstSample - (pixel << grid.shift))), i16x8(0, 1, 2, 3, 4, 5, 6, 7));
  const here = i32x4.dot_i16x8_s(steps, i16x8.sub(i16x8.splat(i16(samplesPerSide)), missed));
  const next = i32x4.dot_i16x8_s(steps, missed);
  const halves = i32x4.add(v128.shuffle<i32>(here, next, 0, 4, 1, 5), v128.shuffle<i32>(here, next, 2, 6, 3, 7));
  const both = f32x4.convert_i32x4_s(i32x4.add(halves, v128.shuffle<i32>(halves, halves, 2, 3, 0, 1)));
  const cell = cells + (pixel << 2);
  store<f32>(cell, load<f32>(cell) + f32x4.extract_lane(both, 0) * grid.sampleArea);
  store<f32>(cell, load<f32>(cell, 4) + f32x4.extract_lane(both, 1) * grid.sampleArea, 4);
  touch(pixel);
  touch(pixel + 1);
}
