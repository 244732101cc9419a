// V8 guards every conversion from float to integer with checks that cost more than the conversion.

/** Adding this to a number leaves its rounded value in the low bits. */
const ROUNDER: f64 = 6755399441055744.0;

/** For values that fit 32 bits. */
// @inline
export function roundToInt(value: f64): i32 {
  return i32(reinterpret<i64>(value + ROUNDER));
}

// @inline
export function floorToInt(value: f64): i32 {
  return roundToInt(floor(value));
}
