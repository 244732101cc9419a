// One pixel of a plane as four floats from 0 to 1.
import { clampToUnit, lastLane, roundToInts, scale } from "../pixels/vector";

// @inline
export function loadPixel(at: usize): v128 {
  return scale(f32x4.convert_i32x4_s(v128.load16x4_u(at)), f32(1.0 / 65535.0));
}

/** The pixel must be about in range. */
// @inline
export function storePixel(at: usize, pixel: v128): void {
  const levels = roundToInts(scale(pixel, 65535));
  v128.store64_lane(at, i16x8.narrow_i32x4_u(levels, levels), 0);
}

/** The nearest valid premultiplied pixel. */
// @inline
export function legalize(pixel: v128): v128 {
  const clamped = clampToUnit(pixel);
  return f32x4.pmin(clamped, lastLane(clamped));
}
