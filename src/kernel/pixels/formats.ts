// The pixel formats. Every stage is written once, with one of these classes as its type parameter.
// They have no fields, so `formatOf<Format>()` stands for any instance and calls compile to their bodies.
//
// A "pixel" in a register is four floats from 0 to `one`; a "group" is four pixels in memory; and
// "channels" are whatever the format does arithmetic on.
import { clamp, firstLane, lastLane, roundToInts, scale, secondLane, thirdLane, withAlpha } from "./vector";

// @inline
export function formatOf<Format>(): Format {
  return changetype<Format>(0);
}

/** Divides 16-bit lanes by 255, rounding to nearest, and leaves each result in its lane's high byte. */
// @inline
function divideIntoHighBytes(biased: v128): v128 {
  return i16x8.add(biased, i16x8.shr_u(biased, 8));
}

/** Premultiplied RGBA, 8 bits each. Its channels are 16-bit lanes: a group's red and blue, or green and alpha. */
@unmanaged
export class Bytes {
  // @inline
  get shift(): i32 {
    return 2;
  }

  // @inline
  get one(): f32 {
    return 255;
  }

  // @inline
  loadPixel(address: usize): v128 {
    const bytes = v128.load32_zero(address);
    return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(bytes)));
  }

  // @inline
  storePixel(address: usize, pixel: v128): void {
    const words = i16x8.narrow_i32x4_s(roundToInts(pixel), roundToInts(pixel));
    v128.store32_lane(address, i8x16.narrow_i16x8_u(words, words), 0);
  }

  // @inline
  storeGroup(address: usize, a: v128, b: v128, c: v128, d: v128): void {
    const low = i16x8.narrow_i32x4_s(roundToInts(a), roundToInts(b));
    v128.store(address, i8x16.narrow_i16x8_u(low, i16x8.narrow_i32x4_s(roundToInts(c), roundToInts(d))));
  }

  /** Undoes a filter's overshoot: no channel may pass alpha. */
  // @inline
  legalize(pixel: v128): v128 {
    return clamp(pixel, f32x4.splat(0), clamp(lastLane(pixel), f32x4.splat(0), f32x4.splat(255)));
  }

  // @inline
  scaleGroup(from: usize, to: usize, factors: v128): void {
    const group = v128.load(from);
    const weights = Bytes.weights(scale(factors, 255));
    v128.store(to, Bytes.join(i16x8.mul(Bytes.redBlue(group), weights), i16x8.mul(Bytes.greenAlpha(group), weights)));
  }

  // @inline
  static isOpaque(group: v128): bool {
    return (i8x16.bitmask(i8x16.eq(group, i8x16.splat(-1))) & 0x8888) === 0x8888;
  }

  // @inline
  static redBlue(group: v128): v128 {
    return v128.and(group, i16x8.splat(255));
  }

  // @inline
  static greenAlpha(group: v128): v128 {
    return i16x8.shr_u(group, 8);
  }

  /** Each pixel's alpha, in both of its lanes. */
  // @inline
  static alphas(group: v128): v128 {
    const greenAlpha = Bytes.greenAlpha(group);
    return v128.shuffle<i16>(greenAlpha, greenAlpha, 1, 1, 3, 3, 5, 5, 7, 7);
  }

  /** Rounds a float per pixel into both of its lanes. */
  // @inline
  static weights(values: v128): v128 {
    const rounded = f32x4.add(values, f32x4.splat(8388608));
    return v128.shuffle<i16>(rounded, rounded, 0, 0, 2, 2, 4, 4, 6, 6);
  }

  /** Makes a group from channels that hold products of two bytes. */
  // @inline
  static join(redBlue: v128, greenAlpha: v128): v128 {
    return Bytes.joinBiased(i16x8.add(redBlue, i16x8.splat(128)), i16x8.add(greenAlpha, i16x8.splat(128)));
  }

  /** The same, when the 128 that rounds has been added already. */
  // @inline
  static joinBiased(redBlue: v128, greenAlpha: v128): v128 {
    return Bytes.joinHighBytes(divideIntoHighBytes(redBlue), divideIntoHighBytes(greenAlpha));
  }

  // @inline
  static joinHighBytes(redBlue: v128, greenAlpha: v128): v128 {
    return v128.or(i16x8.shr_u(redBlue, 8), v128.and(greenAlpha, i16x8.splat(-256)));
  }

  // @inline
  get full(): v128 {
    return i16x8.splat(255);
  }

  // @inline
  add(a: v128, b: v128): v128 {
    return i16x8.add(a, b);
  }

  // @inline
  subtract(a: v128, b: v128): v128 {
    return i16x8.sub(a, b);
  }

  // @inline
  multiply(a: v128, b: v128): v128 {
    return i16x8.mul(a, b);
  }

  // @inline
  min(a: v128, b: v128): v128 {
    return i16x8.min_u(a, b);
  }

  // @inline
  max(a: v128, b: v128): v128 {
    return i16x8.max_u(a, b);
  }

  // @inline
  isGreater(a: v128, b: v128): v128 {
    return i16x8.gt_s(a, b);
  }
}

/** Premultiplied RGBA, a float each. Its channels are one pixel. */
@unmanaged
export class Floats {
  // @inline
  get shift(): i32 {
    return 4;
  }

  // @inline
  get one(): f32 {
    return 1;
  }

  // @inline
  loadPixel(address: usize): v128 {
    return v128.load(address);
  }

  // @inline
  storePixel(address: usize, pixel: v128): void {
    v128.store(address, pixel);
  }

  // @inline
  storeGroup(address: usize, a: v128, b: v128, c: v128, d: v128): void {
    v128.store(address, a);
    v128.store(address, b, 16);
    v128.store(address, c, 32);
    v128.store(address, d, 48);
  }

  /** Colour may be out of gamut here, so only alpha is held in range. */
  // @inline
  legalize(pixel: v128): v128 {
    const alpha = lastLane(pixel);
    return v128.and(withAlpha(pixel, f32x4.pmin(alpha, f32x4.splat(1))), f32x4.gt(alpha, f32x4.splat(1e-6)));
  }

  // @inline
  scaleGroup(from: usize, to: usize, factors: v128): void {
    v128.store(to, f32x4.mul(v128.load(from), firstLane(factors)));
    v128.store(to, f32x4.mul(v128.load(from, 16), secondLane(factors)), 16);
    v128.store(to, f32x4.mul(v128.load(from, 32), thirdLane(factors)), 32);
    v128.store(to, f32x4.mul(v128.load(from, 48), lastLane(factors)), 48);
  }

  /** Rounds coverage to 14 bits, or the residue of its sums would build up over many draws. */
  // @inline
  static settle(coverage: v128): v128 {
    return f32x4.sub(f32x4.add(coverage, f32x4.splat(512)), f32x4.splat(512));
  }

  // @inline
  get full(): v128 {
    return f32x4.splat(1);
  }

  // @inline
  add(a: v128, b: v128): v128 {
    return f32x4.add(a, b);
  }

  // @inline
  subtract(a: v128, b: v128): v128 {
    return f32x4.sub(a, b);
  }

  // @inline
  multiply(a: v128, b: v128): v128 {
    return f32x4.mul(a, b);
  }

  // @inline
  min(a: v128, b: v128): v128 {
    return f32x4.pmin(a, b);
  }

  // @inline
  max(a: v128, b: v128): v128 {
    return f32x4.pmax(a, b);
  }

  // @inline
  isGreater(a: v128, b: v128): v128 {
    return f32x4.gt(a, b);
  }
}

/** Coverage alone, in 16 bits, since 8 would band in linear light. */
@unmanaged
export class Coverage {
  /** Four values from 0 to 1. */
  // @inline
  static load(address: usize): v128 {
    return scale(f32x4.convert_i32x4_s(v128.load16x4_u(address)), 1.0 / 65535);
  }

  // @inline
  static store(address: usize, values: v128): void {
    const ints = roundToInts(scale(values, 65535));
    v128.store64_lane(address, i16x8.narrow_i32x4_u(ints, ints), 0);
  }
}
