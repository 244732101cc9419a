// Coverage by point samples, one row at a time: one sample a pixel for hard edges, and 16 × 16 for
// outlines with so many crossings that untangling them would take too long. The cost does not
// depend on the crossings, because nothing is sorted: edges add their direction to a line of
// samples, and a bit per sample lets the scan jump from edge to edge.
import { Scratch } from "../scratch";
import { Border } from "./borders";
import { cells, touched } from "./cells";
import { xAt, yAt } from "./chains";

const lines = changetype<Scratch>(memory.data(offsetof<Scratch>(), 16));
/** The base-2 logarithm of the samples along a pixel's side. */
let shift = 0;
let samplesPerLine = 0;
let marks: usize = 0;

export function startSampling(width: i32, samplesShift: i32): void {
  shift = samplesShift;
  samplesPerLine = (((width + 1) << shift) + 63) & ~63;
  const samples = samplesPerLine << shift;
  marks = lines.reserveZeroed((samples << 1) + (samples >> 3)) + (samples << 1);
}

/** Adds a border's crossings with the sample lines of the row at `top`, down to `bottom`. */
export function sampleBorder(border: Border, left: f64, top: f64, bottom: f64): void {
  const step: isize = border.step;
  const density = f64(1 << shift);
  const spacing = 1 / density;
  const windings = lines.start;
  const line = i32(ceil((border.top - top) * density - 0.5));
  let y = top + (f64(line) + 0.5) * spacing;
  let upper = border.cursor;
  for (let at = line * samplesPerLine; y < bottom; ) {
    while (yAt(upper + step) <= y) upper += step;
    const lower = upper + step;
    const slope = ((xAt(lower) - xAt(upper)) * density) / (yAt(lower) - yAt(upper));
    const upperX = (xAt(upper) - left) * density;
    const edgeBottom = yAt(lower) < bottom ? yAt(lower) : bottom;
    for (; y < edgeBottom; y += spacing, at += samplesPerLine) {
      // The first sample whose centre is past the edge.
      const sample = at + i32(upperX + (y - yAt(upper)) * slope + 0.5);
      assert(sample >= at && sample < at + samplesPerLine && at < samplesPerLine << shift);
      store<i16>(windings + (sample << 1), load<i16>(windings + (sample << 1)) + border.sign);
      store<u8>(marks + (sample >> 3), i32(load<u8>(marks + (sample >> 3))) | (1 << (sample & 7)));
    }
  }
  border.cursor = upper;
  border.top = bottom;
}

/** Applies the fill rule along each sample line, and leaves the result in the first row of cells. */
export function resolveSamples(rule: i32): void {
  const density = 1 << shift;
  const weight: f32 = 1 / f32(density * density);
  for (let line = 0; line < density; line++) {
    const first = line * samplesPerLine;
    let winding = 0;
    let wasInside = 0;
    for (let word = 0; word < samplesPerLine; word += 64) {
      let bits = load<u64>(marks + ((first + word) >> 3));
      store<u64>(marks + ((first + word) >> 3), 0);
      for (; bits !== 0; bits &= bits - 1) {
        const sample = word + i32(ctz(bits));
        winding += load<i16>(lines.start + ((first + sample) << 1));
        store<i16>(lines.start + ((first + sample) << 1), 0);
        const isInside = i32((winding & rule & 0xffff) !== 0);
        if (isInside === wasInside) continue;
        const change = f32(isInside - wasInside) * weight;
        const pixel = sample >> shift;
        const missed = sample & (density - 1);
        const cell = cells + (pixel << 2);
        store<f32>(cell, load<f32>(cell) + change * f32(density - missed));
        store<f32>(cell, load<f32>(cell, 4) + change * f32(missed), 4);
        store<u8>(touched + (pixel >> 2), 1);
        store<u8>(touched + ((pixel + 1) >> 2), 1);
        wasInside = isInside;
      }
    }
  }
}
