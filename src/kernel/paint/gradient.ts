// Gradients are computed, not looked up in a table, so hard stops stay sharp at any length.
import { formatOf } from "../pixels/formats";
import { addProduct, firstLane, lastLane, scale, secondLane, thirdLane, withAlpha } from "../pixels/vector";
import { Scratch } from "../scratch";
import { findPositions, positions, UNPAINTED } from "./gradient-position";
import { shaded } from "./run";

const STOP_BYTES = 20;
const INTERVAL_BYTES = 64;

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

  // @inline
  colorAt(distance: v128): v128 {
    return addProduct(this.constant, distance, addProduct(this.linear, distance, this.quadratic));
  }
}

const intervals = changetype<Scratch>(memory.data(offsetof<Scratch>(), 16));
let intervalCount = 0;

// @inline
function intervalAt(index: i32): Interval {
  return changetype<Interval>(intervals.start + index * INTERVAL_BYTES);
}

/** Each stop is five floats: its offset and straight colour. `one` is what the target stores for 1. */
export function setStops(stops: usize, count: i32, one: f32): void {
  intervals.reserve((count + 2) * INTERVAL_BYTES);
  intervalCount = 0;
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
  const interval = intervalAt(intervalCount++);
  interval.constant = f32x4.mul(color, lastLane(from));
  interval.linear = addProduct(f32x4.mul(color, lastLane(slope)), colorSlope, lastLane(from));
  interval.quadratic = f32x4.mul(colorSlope, lastLane(slope));
  interval.start = start;
  interval.end = end;
}

function findInterval(position: f32): Interval {
  let low = 0;
  for (let count = intervalCount; count > 1; ) {
    const half = count >> 1;
    low += select(half, 0, intervalAt(low + half).start <= position);
    count -= half;
  }
  return intervalAt(low);
}

export function shadeGradient<Format>(x: i32, y: i32, count: i32): void {
  const format = formatOf<Format>();
  findPositions(x, y, count);
  let interval = findInterval(load<f32>(positions));
  for (let i = 0; i < count; i += 4) {
    const group = v128.load(positions + (i << 2));
    const start = f32x4.splat(interval.start);
    if (i32x4.all_true(v128.and(f32x4.le(start, group), f32x4.lt(group, f32x4.splat(interval.end))))) {
      const distances = f32x4.sub(group, start);
      const first = interval.colorAt(firstLane(distances));
      const second = interval.colorAt(secondLane(distances));
      const third = interval.colorAt(thirdLane(distances));
      format.storeGroup(shaded + (i << format.shift), first, second, third, interval.colorAt(lastLane(distances)));
      continue;
    }
    for (let pixel = i; pixel < i + 4; pixel++) {
      const position = load<f32>(positions + (pixel << 2));
      if (position < interval.start || position >= interval.end) interval = findInterval(position);
      format.storePixel(shaded + (pixel << format.shift), interval.colorAt(f32x4.splat(position - interval.start)));
    }
  }
}
