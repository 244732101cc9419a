// The sRGB transfer function, which Display P3 shares, mirrored for negative values. Alpha passes through.
import { addProduct, roundToInts, scale, withAlpha } from "./vector";

/** For positive values, to about a millionth: the series of atanh for the logarithm, and of exp. */
// @inline
function power(base: v128, exponent: f32): v128 {
  const SQRT_HALF_BITS = 0x3f3504f3;
  const octave = i32x4.shr_s(i32x4.sub(base, i32x4.splat(SQRT_HALF_BITS)), 23);
  const mantissa = i32x4.sub(base, i32x4.shl(octave, 23));
  const ratio = f32x4.div(f32x4.sub(mantissa, f32x4.splat(1)), f32x4.add(mantissa, f32x4.splat(1)));
  const square = f32x4.mul(ratio, ratio);
  let series = addProduct(f32x4.splat(f32(2 / Math.LN2 / 5)), square, f32x4.splat(f32(2 / Math.LN2 / 7)));
  series = addProduct(f32x4.splat(f32(2 / Math.LN2 / 3)), square, series);
  series = addProduct(f32x4.splat(f32(2 / Math.LN2)), square, series);
  const logarithm = scale(addProduct(f32x4.convert_i32x4_s(octave), ratio, series), exponent);

  const whole = roundToInts(logarithm);
  const rest = scale(f32x4.sub(logarithm, f32x4.convert_i32x4_s(whole)), f32(Math.LN2));
  let result = addProduct(f32x4.splat(1.0 / 24), rest, f32x4.splat(1.0 / 120));
  result = addProduct(f32x4.splat(1.0 / 6), rest, result);
  result = addProduct(f32x4.splat(0.5), rest, result);
  result = addProduct(f32x4.splat(1), rest, result);
  result = addProduct(f32x4.splat(1), rest, result);
  return i32x4.add(result, i32x4.shl(whole, 23));
}

// @inline
function restore(magnitude: v128, pixel: v128): v128 {
  return withAlpha(v128.or(magnitude, v128.and(pixel, f32x4.splat(-0.0))), pixel);
}

// @inline
export function toLinear(pixel: v128): v128 {
  const value = f32x4.abs(pixel);
  const curved = power(scale(f32x4.add(value, f32x4.splat(0.055)), 1 / 1.055), 2.4);
  return restore(v128.bitselect(scale(value, 1 / 12.92), curved, f32x4.le(value, f32x4.splat(0.04045))), pixel);
}

// @inline
export function fromLinear(pixel: v128): v128 {
  const value = f32x4.abs(pixel);
  const curved = f32x4.sub(scale(power(value, 1 / 2.4), 1.055), f32x4.splat(0.055));
  return restore(v128.bitselect(scale(value, 12.92), curved, f32x4.le(value, f32x4.splat(0.0031308))), pixel);
}

/** From linear values between 0 and 1 to levels of 255, good to 0.003: a Chebyshev fit in the fourth root. */
// @inline
export function toLevels(values: v128): v128 {
  const root = f32x4.sqrt(f32x4.sqrt(values));
  const square = f32x4.mul(root, root);
  const low = addProduct(f32x4.splat(-15.71557), root, f32x4.splat(42.06837));
  const middle = addProduct(f32x4.splat(317.27457), root, f32x4.splat(-142.17669));
  const high = addProduct(f32x4.splat(69.55182), root, f32x4.splat(-16.00354));
  const curved = addProduct(low, square, addProduct(middle, square, high));
  return v128.bitselect(scale(values, 12.92 * 255), curved, f32x4.le(values, f32x4.splat(0.0031308)));
}
