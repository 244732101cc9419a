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
export function times(a: v128, factor: f32): v128 {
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
function inversePass(from: usize, to: usize): void {
  const sum04 = add(v128.load(from), v128.load(from, 4 * ROW));
  const gap04 = sub(v128.load(from), v128.load(from, 4 * ROW));
  const sum26 = add(v128.load(from, 2 * ROW), v128.load(from, 6 * ROW));
  const turn26 = sub(times(sub(v128.load(from, 2 * ROW), v128.load(from, 6 * ROW)), Mathf.SQRT2), sum26);
  const even0 = add(sum04, sum26);
  const even1 = add(gap04, turn26);
  const even2 = sub(gap04, turn26);
  const even3 = sub(sum04, sum26);

  const sum53 = add(v128.load(from, 5 * ROW), v128.load(from, 3 * ROW));
  const gap53 = sub(v128.load(from, 5 * ROW), v128.load(from, 3 * ROW));
  const sum17 = add(v128.load(from, ROW), v128.load(from, 7 * ROW));
  const gap17 = sub(v128.load(from, ROW), v128.load(from, 7 * ROW));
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
function hasOnlyDc(block: usize): bool {
  let any = i16x8.replace_lane(v128.load(block), 0, 0);
  for (let at: usize = 16; at < 128; at += 16) any = v128.or(any, v128.load(block + at));
  return !v128.any_true(any);
}

/** From quantized coefficients to 8×8 bytes. */
export function inverseDct(block: usize, scales: usize, samples: usize, stride: usize): void {
  if (hasOnlyDc(block)) {
    const level = <i32>floor<f32>(<f32>load<i16>(block) * load<f32>(scales) + 128.5);
    const levels = <u64>min(max(level, 0), 255) * 0x01010101;
    for (let row: usize = 0; row < 8; row++) store<u64>(samples + row * stride, levels | (levels << 32));
    return;
  }
  for (let at: usize = 0; at < 8 * ROW; at += 16) {
    const quantized = f32x4.convert_i32x4_s(v128.load16x4_s(block + (at >> 1)));
    v128.store(BLOCK + at, f32x4.mul(quantized, v128.load(scales + at)));
  }
  inversePass(BLOCK, TRANSPOSED);
  inversePass(BLOCK + 16, TRANSPOSED + 4 * ROW);
  inversePass(TRANSPOSED, BLOCK);
  inversePass(TRANSPOSED + 16, BLOCK + 4 * ROW);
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
