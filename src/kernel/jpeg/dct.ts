// The 8-point transform of Arai, Agui and Nakajima (1988), on four columns of floats at a time. Its
// outputs come scaled by constants that the quantization tables absorb. Each pass stores its result
// transposed, so two rounds of passes transform both ways and leave the block upright.

const ROW: usize = 32;
const BLOCK = memory.data(8 * 32, 16);
const TRANSPOSED = memory.data(8 * 32, 16);
/** Adding this to a float leaves its nearest integer in the low bits. */
const ROUNDER: f32 = 12582912;

// @inline
function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

// @inline
function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

// @inline
function times(a: v128, factor: f32): v128 {
  return f32x4.mul(a, f32x4.splat(factor));
}

// @inline
function nearestIntegers(floats: v128): v128 {
  return i32x4.sub(add(floats, f32x4.splat(ROUNDER)), f32x4.splat(ROUNDER));
}

// @inline
function storeTransposed(to: usize, a: v128, b: v128, c: v128, d: v128): void {
  const lowAb = f32x4.shuffle(a, b, 0, 4, 1, 5);
  const lowCd = f32x4.shuffle(c, d, 0, 4, 1, 5);
  const highAb = f32x4.shuffle(a, b, 2, 6, 3, 7);
  const highCd = f32x4.shuffle(c, d, 2, 6, 3, 7);
  v128.store(to, i64x2.shuffle(lowAb, lowCd, 0, 2));
  v128.store(to, i64x2.shuffle(lowAb, lowCd, 1, 3), ROW);
  v128.store(to, i64x2.shuffle(highAb, highCd, 0, 2), 2 * ROW);
  v128.store(to, i64x2.shuffle(highAb, highCd, 1, 3), 3 * ROW);
}

// @inline
function inputAt(isFirst: bool, from: usize, scales: usize, at: usize): v128 {
  return isFirst ? dequantized(from, scales, at) : v128.load(from + at);
}

/** Four columns. The first pass reads quantized coefficients, and the second floats. */
// @inline
function inversePass(isFirst: bool, from: usize, scales: usize, column: usize, to: usize): void {
  const in0 = inputAt(isFirst, from, scales, column);
  const in1 = inputAt(isFirst, from, scales, ROW + column);
  const in2 = inputAt(isFirst, from, scales, 2 * ROW + column);
  const in3 = inputAt(isFirst, from, scales, 3 * ROW + column);
  const in4 = inputAt(isFirst, from, scales, 4 * ROW + column);
  const in5 = inputAt(isFirst, from, scales, 5 * ROW + column);
  const in6 = inputAt(isFirst, from, scales, 6 * ROW + column);
  const in7 = inputAt(isFirst, from, scales, 7 * ROW + column);
  const sum04 = add(in0, in4);
  const gap04 = sub(in0, in4);
  const sum26 = add(in2, in6);
  const turn26 = sub(times(sub(in2, in6), Mathf.SQRT2), sum26);
  const even0 = add(sum04, sum26);
  const even1 = add(gap04, turn26);
  const even2 = sub(gap04, turn26);
  const even3 = sub(sum04, sum26);

  const sum53 = add(in5, in3);
  const gap53 = sub(in5, in3);
  const sum17 = add(in1, in7);
  const gap17 = sub(in1, in7);
  const shared = times(add(gap53, gap17), 1.847759065);
  const odd0 = add(sum17, sum53);
  const odd1 = sub(sub(shared, times(gap53, 2.61312593)), odd0);
  const odd2 = sub(times(sub(sum17, sum53), Mathf.SQRT2), odd1);
  const odd3 = sub(sub(shared, times(gap17, 1.0823922)), odd2);

  storeTransposed(to, add(even0, odd0), add(even1, odd1), add(even2, odd2), add(even3, odd3));
  storeTransposed(to + 16, sub(even3, odd3), sub(even2, odd2), sub(even1, odd1), sub(even0, odd0));
}

// @inline
function forwardPass(from: usize, stride: usize, to: usize): void {
  const sum07 = add(v128.load(from), v128.load(from + 7 * stride));
  const gap07 = sub(v128.load(from), v128.load(from + 7 * stride));
  const sum16 = add(v128.load(from + stride), v128.load(from + 6 * stride));
  const gap16 = sub(v128.load(from + stride), v128.load(from + 6 * stride));
  const sum25 = add(v128.load(from + 2 * stride), v128.load(from + 5 * stride));
  const gap25 = sub(v128.load(from + 2 * stride), v128.load(from + 5 * stride));
  const sum34 = add(v128.load(from + 3 * stride), v128.load(from + 4 * stride));
  const gap34 = sub(v128.load(from + 3 * stride), v128.load(from + 4 * stride));

  const outer = add(sum07, sum34);
  const inner = add(sum16, sum25);
  const outerGap = sub(sum07, sum34);
  const evenTurn = times(add(sub(sum16, sum25), outerGap), Mathf.SQRT1_2);

  const low = add(gap34, gap25);
  const high = add(gap16, gap07);
  const shared = times(sub(low, high), 0.382683433);
  const lowTurn = add(times(low, 0.5411961), shared);
  const highTurn = add(times(high, 1.306562965), shared);
  const middle = times(add(gap25, gap16), Mathf.SQRT1_2);
  const above = add(gap07, middle);
  const below = sub(gap07, middle);

  storeTransposed(to, add(outer, inner), add(above, highTurn), add(outerGap, evenTurn), sub(below, lowTurn));
  storeTransposed(to + 16, sub(outer, inner), add(below, lowTurn), sub(outerGap, evenTurn), sub(above, highTurn));
}

/** Eight floats as integers of 16 bits. */
// @inline
function narrowRow(left: v128, right: v128): v128 {
  return i16x8.narrow_i32x4_s(nearestIntegers(left), nearestIntegers(right));
}

// @inline
export function hasOnlyDc(block: usize): bool {
  let any = i16x8.replace_lane(v128.load(block), 0, 0);
  for (let at: usize = 16; at < 128; at += 16) any = v128.or(any, v128.load(block + at));
  return !v128.any_true(any);
}

/** A block with no AC coefficients, as `side` × `side` bytes. */
// @inline
export function fillFlat(block: usize, scales: usize, samples: usize, stride: usize, side: i32): void {
  const floats = f32x4.mul(f32x4.convert_i32x4_s(i32x4.splat(load<i16>(block))), v128.load32_splat(scales));
  const integers = nearestIntegers(f32x4.floor(add(floats, f32x4.splat(128.5))));
  const shorts = i16x8.narrow_i32x4_s(integers, integers);
  const levels = i8x16.narrow_i16x8_u(shorts, shorts);
  for (let row = 0; row < side; row++, samples += stride) {
    if (side === 8) v128.store64_lane(samples, levels, 0);
    else if (side === 4) v128.store32_lane(samples, levels, 0);
    else if (side === 2) v128.store16_lane(samples, levels, 0);
    else v128.store8_lane(samples, levels, 0);
  }
}

// @inline
function dequantized(block: usize, scales: usize, at: usize): v128 {
  return f32x4.mul(f32x4.convert_i32x4_s(v128.load16x4_s(block + (at >> 1))), v128.load(scales + at));
}

/** Averaged over pairs of samples, the wave of frequency 8 − k is that of k upside down, and that of 4 is gone. */
// @inline
function foldedRow(block: usize, scales: usize, row: usize): v128 {
  const high = dequantized(block, scales, row * ROW + 16);
  return sub(dequantized(block, scales, row * ROW), f32x4.shuffle(high, f32x4.splat(0), 4, 3, 2, 1));
}

// @inline
function inversePassOfFour(a: v128, b: v128, c: v128, d: v128, to: usize): void {
  const turned = times(c, Mathf.SQRT1_2);
  const outer = add(times(b, 0.923879533), times(d, 0.382683432));
  const inner = sub(times(b, 0.382683432), times(d, 0.923879533));
  const sum = add(a, turned);
  const gap = sub(a, turned);
  storeTransposed(to, add(sum, outer), add(gap, inner), sub(gap, inner), sub(sum, outer));
}

/** To 4×4 or 2×2 bytes, each the mean of the samples that the whole transform would give there. */
export function reducedInverseDct(block: usize, scales: usize, samples: usize, stride: usize, side: i32): void {
  inversePassOfFour(
    foldedRow(block, scales, 0),
    sub(foldedRow(block, scales, 1), foldedRow(block, scales, 7)),
    sub(foldedRow(block, scales, 2), foldedRow(block, scales, 6)),
    sub(foldedRow(block, scales, 3), foldedRow(block, scales, 5)),
    BLOCK,
  );
  inversePassOfFour(
    v128.load(BLOCK),
    v128.load(BLOCK, ROW),
    v128.load(BLOCK, 2 * ROW),
    v128.load(BLOCK, 3 * ROW),
    BLOCK,
  );
  const middle = i16x8.splat(128);
  if (side === 4) {
    const upper = i16x8.add_sat_s(narrowRow(v128.load(BLOCK), v128.load(BLOCK, ROW)), middle);
    const lower = i16x8.add_sat_s(narrowRow(v128.load(BLOCK, 2 * ROW), v128.load(BLOCK, 3 * ROW)), middle);
    const levels = i8x16.narrow_i16x8_u(upper, lower);
    v128.store32_lane(samples, levels, 0);
    v128.store32_lane(samples + stride, levels, 1);
    v128.store32_lane(samples + 2 * stride, levels, 2);
    v128.store32_lane(samples + 3 * stride, levels, 3);
    return;
  }
  const top = add(v128.load(BLOCK), v128.load(BLOCK, ROW));
  const bottom = add(v128.load(BLOCK, 2 * ROW), v128.load(BLOCK, 3 * ROW));
  const means = times(add(f32x4.shuffle(top, bottom, 0, 2, 4, 6), f32x4.shuffle(top, bottom, 1, 3, 5, 7)), 0.25);
  const shorts = i16x8.add_sat_s(narrowRow(means, means), middle);
  const bytes = i8x16.narrow_i16x8_u(shorts, shorts);
  v128.store16_lane(samples, bytes, 0);
  v128.store16_lane(samples + stride, bytes, 1);
}

/** From quantized coefficients to 8×8 bytes. */
export function inverseDct(block: usize, scales: usize, samples: usize, stride: usize): void {
  inversePass(true, block, scales, 0, TRANSPOSED);
  inversePass(true, block, scales, 16, TRANSPOSED + 4 * ROW);
  inversePass(false, TRANSPOSED, 0, 0, BLOCK);
  inversePass(false, TRANSPOSED, 0, 16, BLOCK + 4 * ROW);
  for (let at = BLOCK; at < BLOCK + 8 * ROW; at += ROW, samples += stride) {
    const levels = i16x8.add_sat_s(narrowRow(v128.load(at), v128.load(at, 16)), i16x8.splat(128));
    v128.store64_lane(samples, i8x16.narrow_i16x8_u(levels, levels), 0);
  }
}

/** From 8×8 floats around zero to quantized coefficients. */
export function forwardDct(samples: usize, stride: usize, scales: usize, block: usize): void {
  forwardPass(samples, stride, TRANSPOSED);
  forwardPass(samples + 16, stride, TRANSPOSED + 4 * ROW);
  forwardPass(TRANSPOSED, ROW, BLOCK);
  forwardPass(TRANSPOSED + 16, ROW, BLOCK + 4 * ROW);
  for (let at: usize = 0; at < 8 * ROW; at += ROW) {
    const left = f32x4.mul(v128.load(BLOCK + at), v128.load(scales + at));
    const right = f32x4.mul(v128.load(BLOCK + at, 16), v128.load(scales + at, 16));
    v128.store(block + (at >> 1), narrowRow(left, right));
  }
}
