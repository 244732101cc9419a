// How many chords stand in for a curve, and where their ends go.
//
// Chords between points on a curve all cut area from the same side. Moving each inner point by a
// twelfth of its second difference gives that area back (the Euler–Maclaurin correction to the
// trapezoid rule), so that far fewer chords reach the same accuracy. The curve's ends stay where they
// are, so the first and last chords get half the correction, and are shorter to match.
import { roundToInt } from "../integers";
import { staticRecord } from "../record";
import { add, POINT_BYTES, scale, subtract } from "./point";

/**
 * The area, in pixels, that a chord may cut off. Balancing leaves at most a fifth of it in a pixel: 1 level, or 3.5
 * where two curved edges meet.
 */
const CHORD_AREA: f64 = 0.02;
/** For the reference precision. It takes two and a half times as many chords. */
const FINE_CHORD_AREA: f64 = CHORD_AREA / 16;
/** A lone chord cannot be balanced, so it may cut off only this share of that. */
const LONE_CHORD_SHARE: f64 = 0.2;

@unmanaged
class Precision {
  isReference: bool;
  chordArea: f64;
  loneChordArea: f64;
  chordsPerArea: f64;
}

export const precision = staticRecord<Precision>();

export function setPrecision(isReference: bool): void {
  precision.isReference = isReference;
  precision.chordArea = isReference ? FINE_CHORD_AREA : CHORD_AREA;
  precision.loneChordArea = LONE_CHORD_SHARE * precision.chordArea;
  precision.chordsPerArea = isReference ? 1 / FINE_CHORD_AREA : 1 / CHORD_AREA;
}

/** The length of the first and last steps, when the others are 1. */
export const END_STEP: f64 = Math.SQRT1_2;
/** Longer runs are halved, so that the parts out of view can be dropped. */
export const MAX_STEPS = 64;

/** How many steps a curve with this `bulge` needs, or more than `MAX_STEPS`. */
// @inline
export function stepsFor(bulge: f64): i32 {
  if (bulge <= precision.loneChordArea) return 1;
  if (!(bulge < 1e6)) return MAX_STEPS + 1;
  // A third of a float's bits is its cube root, to 3%.
  const root = reinterpret<f32>(reinterpret<u32>(f32(bulge * precision.chordsPerArea)) / 3 + 0x2a510680);
  return roundToInt(f64(root) + (2.5 - 2 * END_STEP));
}

/** The change in t over one inner step. */
// @inline
export function stepSize(steps: i32): f64 {
  return 1 / (f64(steps) - (2 - 2 * END_STEP));
}

/** Moves the inner ones of the `steps + 1` points that start at `first`. */
export function balanceChords(first: usize, steps: i32): void {
  if (steps < 2) return;
  const last = first + (steps - 1) * POINT_BYTES;
  let here = v128.load(first, 16);
  let before = scale(subtract(here, v128.load(first)), 1 / END_STEP);
  let share: f64 = 1 / (6 * (END_STEP + 1));
  for (let at = first + POINT_BYTES; at < last; at += POINT_BYTES) {
    const next = v128.load(at, 16);
    const after = subtract(next, here);
    v128.store(at, add(here, scale(subtract(before, after), share)));
    here = next;
    before = after;
    share = 1.0 / 12;
  }
  const after = scale(subtract(v128.load(last, 16), here), 1 / END_STEP);
  v128.store(
    last,
    add(here, scale(subtract(before, after), steps > 2 ? 1 / (6 * (END_STEP + 1)) : 1 / (12 * END_STEP))),
  );
}
