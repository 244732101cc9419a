// Gradients are computed, not looked up in a table, so hard stops stay sharp at any length.

import { Bytes, formatOf } from "../pixels/formats";
import { addProduct, firstLane, lastLane, scale, secondLane, thirdLane, withAlpha } from "../pixels/vector";
import { staticRecord } from "../record";
import { Scratch } from "../scratch";
import { shadeEvenly } from "./gradient-bytes";
import { advancesEvenly, findPositions, positions, UNPAINTED } from "./gradient-position";
import { rampU, shaded } from "./run";

const STOP_BYTES = 20;
const INTERVAL_BYTES = 64;
/** In a narrower interval, the rounding of a position could take a colour past its stop. */
const NARROW: f32 = 0.001;

/**
 * Colour and alpha are linear between stops, so the premultiplied colour is a quadratic in the
 * distance from the interval's start.
 */
@unmanaged
class Interval {
  constant: v128;
  linear: v128;
  quadratic: v128;
  start: f32;
  end: f32;
}

const intervals = staticRecord<Scratch>();

@unmanaged
class StopList {
  intervalCount: i32;
}

const stopList = staticRecord<StopList>();

// @inline
function intervalAt(index: i32): Interval {
  return changetype<Interval>(intervals.start + index * INTERVAL_BYTES);
}

/** Each stop is five floats: its offset and straight colour. `one` is what the target stores for 1. */
export function setStops(stops: usize, count: i32, one: f32): void {
  intervals.reserve((count + 2) * INTERVAL_BYTES);
  stopList.intervalCount = 0;
  addInterval(UNPAINTED, -2, f32x4.splat(0), f32x4.splat(0), one);
  let offset: f32 = -2;
  let color = v128.load(stops, 4);
  for (let stop = stops; stop < stops + count * STOP_BYTES; stop += STOP_BYTES) {
    const next = v128.load(stop, 4);
    addInterval(offset, load<f32>(stop), color, next, one);
    offset = load<f32>(stop);
    color = next;
  }
  addInterval(offset, 3, color, color, one);
}

function addInterval(start: f32, end: f32, from: v128, to: v128, one: f32): void {
  // Narrower than this is a hard stop, and its slope would overflow.
  if (end - start < 1e-12) return;
  const slope = scale(f32x4.sub(to, from), 1 / (end - start));
  const color = withAlpha(scale(from, one), f32x4.splat(one));
  const colorSlope = withAlpha(scale(slope, one), f32x4.splat(0));
  const interval = intervalAt(stopList.intervalCount++);
  interval.constant = f32x4.mul(color, lastLane(from));
  interval.linear = addProduct(f32x4.mul(color, lastLane(slope)), colorSlope, lastLane(from));
  interval.quadratic = f32x4.mul(colorSlope, lastLane(slope));
  interval.start = start;
  interval.end = end;
}

function findInterval(position: f32): Interval {
  let low = 0;
  for (let count = stopList.intervalCount; count > 1; ) {
    const half = count >> 1;
    low += select(half, 0, intervalAt(low + half).start <= position);
    count -= half;
  }
  return intervalAt(low);
}

export function shadeGradient<Format>(x: i32, y: i32, count: i32): void {
  if (formatOf<Format>() instanceof Bytes && advancesEvenly() && shadeInOneInterval(x, y, count)) return;
  findPositions(x, y, count);
  let interval = findInterval(load<f32>(positions));
  for (let i = 0; i < count; ) {
    // With alpha the same throughout, there is no quadratic term.
    if (v128.any_true(f32x4.abs(interval.quadratic))) i = shadeCurved<Format>(interval, i, count);
    else i = shadeWithin<Format>(interval, false, i, count);
    for (const end = min(i + 4, count); i < end; i++) {
      const position = load<f32>(positions + (i << 2));
      if (position < interval.start || position >= interval.end) interval = findInterval(position);
      const color = colorAt(
        f32x4.splat(position - interval.start),
        interval.constant,
        interval.linear,
        interval.quadratic,
        true,
      );
      formatOf<Format>().storePixel(shaded + (i << formatOf<Format>().shift), color);
    }
  }
}

/** Returns false if the run passes a stop, or its alpha changes. */
function shadeInOneInterval(x: i32, y: i32, count: i32): bool {
  const first = f32(rampU.at(x, y));
  const last = f32(rampU.at(x + count - 1, y));
  const interval = findInterval(heldNearEnds(first));
  const isWithin = heldNearEnds(last) >= interval.start && heldNearEnds(last) < interval.end;
  const isFlat = f32x4.extract_lane(interval.linear, 3) === 0;
  if (!isWithin || !isFlat || interval.end - interval.start < NARROW || !(abs(first - last) < Infinity)) return false;
  const color = addProduct(interval.constant, f32x4.splat(heldNearEnds(first) - interval.start), interval.linear);
  shadeEvenly(color, scale(interval.linear, f32(rampU.perX)), count);
  return true;
}

/** Past the ends the colour stays the same. */
// @inline
function heldNearEnds(position: f32): f32 {
  return position > 2 ? 2 : position > -1 ? position : -1;
}

/** A function of its own, or the optimiser would fold the two loops into one that tests at every pixel. */
function shadeCurved<Format>(interval: Interval, from: i32, count: i32): i32 {
  return shadeWithin<Format>(interval, true, from, count);
}

// @inline
function colorAt(distance: v128, constant: v128, linear: v128, quadratic: v128, isCurved: bool): v128 {
  return addProduct(constant, distance, isCurved ? addProduct(linear, distance, quadratic) : linear);
}

/** Shades groups from pixel `from` on while they lie wholly in the interval. Returns where it stopped. */
// @inline
function shadeWithin<Format>(interval: Interval, isCurved: bool, from: i32, count: i32): i32 {
  const format = formatOf<Format>();
  const start = f32x4.splat(interval.start);
  const end = f32x4.splat(interval.end);
  const constant = interval.constant;
  const linear = interval.linear;
  const quadratic = interval.quadratic;
  let i = from;
  for (; i < count; i += 4) {
    const group = v128.load(positions + (i << 2));
    if (v128.any_true(v128.or(f32x4.lt(group, start), f32x4.ge(group, end)))) break;
    const distances = f32x4.sub(group, start);
    format.storeGroup(
      shaded + (i << format.shift),
      colorAt(firstLane(distances), constant, linear, quadratic, isCurved),
      colorAt(secondLane(distances), constant, linear, quadratic, isCurved),
      colorAt(thirdLane(distances), constant, linear, quadratic, isCurved),
      colorAt(lastLane(distances), constant, linear, quadratic, isCurved),
    );
  }
  return i;
}
