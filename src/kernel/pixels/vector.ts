// Small operations on four 32-bit floats.

/** Adding this to a float leaves its rounded value in the low bits. */
const ROUNDER: f32 = 12582912.0;

/** As a factor, settles exact halves the same way on every route, however the float error fell. */
export const ROUND_HALVES_UP: f32 = 1.000001;

/** NaN becomes 0. */
// @inline
export function clamp(value: v128, low: v128, high: v128): v128 {
  return f32x4.pmin(high, f32x4.pmax(low, value));
}

// @inline
export function clampToUnit(value: v128): v128 {
  return clamp(value, f32x4.splat(0), f32x4.splat(1));
}

// @inline
export function scale(value: v128, factor: f32): v128 {
  return f32x4.mul(value, f32x4.splat(factor));
}

/** `a + b × c`. */
// @inline
export function addProduct(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(a, f32x4.mul(b, c));
}

/** For values under 2²². Several times faster than the saturating conversion. */
// @inline
export function roundToInts(value: v128): v128 {
  return i32x4.sub(f32x4.add(value, f32x4.splat(ROUNDER)), f32x4.splat(ROUNDER));
}

// @inline
export function firstLane(value: v128): v128 {
  return v128.shuffle<f32>(value, value, 0, 0, 0, 0);
}

// @inline
export function secondLane(value: v128): v128 {
  return v128.shuffle<f32>(value, value, 1, 1, 1, 1);
}

// @inline
export function thirdLane(value: v128): v128 {
  return v128.shuffle<f32>(value, value, 2, 2, 2, 2);
}

/** Of a pixel, its alpha. */
// @inline
export function lastLane(value: v128): v128 {
  return v128.shuffle<f32>(value, value, 3, 3, 3, 3);
}

/** The colour of one pixel with the alpha of another. */
// @inline
export function withAlpha(color: v128, alpha: v128): v128 {
  return v128.shuffle<f32>(color, alpha, 0, 1, 2, 7);
}

// @inline
export function premultiply(pixel: v128): v128 {
  return withAlpha(f32x4.mul(pixel, lastLane(pixel)), pixel);
}

// @inline
export function unpremultiply(pixel: v128): v128 {
  const alpha = lastLane(pixel);
  return v128.and(withAlpha(f32x4.div(pixel, alpha), pixel), f32x4.gt(alpha, f32x4.splat(0)));
}
