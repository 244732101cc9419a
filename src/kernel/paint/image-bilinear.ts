// What `drawImage` does by default, in integers. Finding the texels and mixing them are two loops,
// since as one their chain of dependent instructions is too long for a processor to overlap.
import { Wrap } from "../abi";
import { Bytes } from "../pixels/formats";
import { addProduct, clamp } from "../pixels/vector";
import { RUN_PIXELS, shaded } from "./run";
import { Axis, across, down, MOST_STRIP_STEP, strip, texture } from "./texture";

/** For each group: the addresses of the upper texels, of the lower, and the weights across and down. */
const PLAN_BYTES = 64;
const plans = memory.data((RUN_PIXELS / 4) * PLAN_BYTES, 64);

/** Positions are counted in 256ths of a texel, in the 23 low bits of a float. */
// @inline
export function suitsBilinearBytes(): bool {
  return across.wrap === Wrap.Clamp && across.size <= 32768 && down.size <= 32768;
}

/** (u, v) is the first pixel's position, measured from the centre of texel (0, 0). */
export function shadeBilinearBytes(u: f32, v: f32, stepU: f32, stepV: f32, count: i32): void {
  const end = plans + count * (PLAN_BYTES / 4);
  if (stepV === 0 && abs(stepU) <= MOST_STRIP_STEP) {
    const ends = fixedPositions(u, f32x4(0, f32(count - 1), 0, 0), stepU, lastPosition(across));
    const first = min(i32x4.extract_lane(ends, 0), i32x4.extract_lane(ends, 1)) >> 8;
    const last = max(i32x4.extract_lane(ends, 0), i32x4.extract_lane(ends, 1)) >> 8;
    fillStrip(v, first, last + 1);
    planAlongStrip(u, stepU, first, end);
    for (let plan = plans, to = shaded; plan < end; plan += PLAN_BYTES, to += 16) v128.store(to, mixAcross(plan));
  } else {
    planGroups(u, v, stepU, stepV, end);
    for (let plan = plans, to = shaded; plan < end; plan += PLAN_BYTES, to += 16) v128.store(to, mixBothWays(plan));
  }
}

// @inline
function lastPosition(axis: Axis): v128 {
  return f32x4.splat((axis.size - 1) * 256);
}

// @inline
function toFixed(positions: v128): v128 {
  return v128.xor(f32x4.add(positions, f32x4.splat(8388608)), f32x4.splat(8388608));
}

// @inline
function fixedPositions(start: f32, pixels: v128, step: f32, last: v128): v128 {
  return toFixed(clamp(addProduct(f32x4.splat(start * 256), pixels, f32x4.splat(step * 256)), f32x4.splat(0), last));
}

// @inline
function fractionsOf(fixed: v128): v128 {
  const fractions = v128.and(fixed, i32x4.splat(255));
  return v128.shuffle<i16>(fractions, fractions, 0, 0, 2, 2, 4, 4, 6, 6);
}

// @inline
function columnOffsets(fixed: v128): v128 {
  return i32x4.shl(i32x4.shr_u(fixed, 8), 2);
}

// @inline
function planGroups(u: f32, v: f32, stepU: f32, stepV: f32, end: usize): void {
  const lastU = lastPosition(across);
  const lastV = lastPosition(down);
  const stride = i32x4.splat(down.stride);
  const origin = i32x4.splat(i32(texture.texels));
  let pixels = f32x4(0, 1, 2, 3);
  for (let plan = plans; plan < end; plan += PLAN_BYTES) {
    const fixedU = fixedPositions(u, pixels, stepU, lastU);
    const fixedV = fixedPositions(v, pixels, stepV, lastV);
    const upper = i32x4.add(i32x4.add(origin, columnOffsets(fixedU)), i32x4.mul(i32x4.shr_u(fixedV, 8), stride));
    v128.store(plan, upper);
    v128.store(plan, i32x4.add(upper, v128.and(stride, i32x4.lt_s(fixedV, toFixed(lastV)))), 16);
    v128.store(plan, fractionsOf(fixedU), 32);
    v128.store(plan, fractionsOf(fixedV), 48);
    pixels = f32x4.add(pixels, f32x4.splat(4));
  }
}

/** Mixes the two rows about `v`, from one column to another. */
// @inline
function fillStrip(v: f32, first: i32, last: i32): void {
  const fixedV = fixedPositions(v, f32x4.splat(0), 0, lastPosition(down));
  const downward = fractionsOf(fixedV);
  const upper = texture.texels + (i32x4.extract_lane(fixedV, 0) >> 8) * down.stride + (first << 2);
  const lower = v128.any_true(downward) ? upper + down.stride : upper;
  for (let at = 0; at <= (last - first) << 2; at += 16) {
    const from = v128.load(upper + at);
    const to = v128.load(lower + at);
    v128.store(strip + at, Bytes.joinHighBytes(mixRedBlue(from, to, downward), mixGreenAlpha(from, to, downward)));
  }
}

// @inline
function planAlongStrip(u: f32, step: f32, firstColumn: i32, end: usize): void {
  const lastU = lastPosition(across);
  const origin = i32x4.splat(i32(strip) - (firstColumn << 2));
  let pixels = f32x4(0, 1, 2, 3);
  for (let plan = plans; plan < end; plan += PLAN_BYTES) {
    const fixedU = fixedPositions(u, pixels, step, lastU);
    v128.store(plan, i32x4.add(origin, columnOffsets(fixedU)));
    v128.store(plan, fractionsOf(fixedU), 32);
    pixels = f32x4.add(pixels, f32x4.splat(4));
  }
}

/** Two texels, each with its right neighbour. */
// @inline
function loadPairs(plan: usize, offset: i32): v128 {
  return v128.load64_lane(load<usize>(plan + offset, 4), v128.load64_zero(load<usize>(plan + offset)), 1);
}

// @inline
function leftsOf(firstPairs: v128, lastPairs: v128): v128 {
  return v128.shuffle<i32>(firstPairs, lastPairs, 0, 2, 4, 6);
}

// @inline
function rightsOf(firstPairs: v128, lastPairs: v128): v128 {
  return v128.shuffle<i32>(firstPairs, lastPairs, 1, 3, 5, 7);
}

/** Mixes 16-bit channels by weights out of 256, and leaves the results in their high bytes. */
// @inline
function mix(from: v128, to: v128, weights: v128): v128 {
  return i16x8.add(i16x8.mul(from, i16x8.sub(i16x8.splat(256), weights)), i16x8.mul(to, weights));
}

// @inline
function mixRedBlue(from: v128, to: v128, weights: v128): v128 {
  return mix(Bytes.redBlue(from), Bytes.redBlue(to), weights);
}

// @inline
function mixGreenAlpha(from: v128, to: v128, weights: v128): v128 {
  return mix(Bytes.greenAlpha(from), Bytes.greenAlpha(to), weights);
}

/** The first mix rounds down, so the second rounds up. */
// @inline
function joinRoundingUp(redBlue: v128, greenAlpha: v128): v128 {
  return Bytes.joinHighBytes(i16x8.add(redBlue, i16x8.splat(255)), i16x8.add(greenAlpha, i16x8.splat(255)));
}

// @inline
function mixAcross(plan: usize): v128 {
  const rightward = v128.load(plan, 32);
  const firstPairs = loadPairs(plan, 0);
  const lastPairs = loadPairs(plan, 8);
  const lefts = leftsOf(firstPairs, lastPairs);
  const rights = rightsOf(firstPairs, lastPairs);
  return joinRoundingUp(mixRedBlue(lefts, rights, rightward), mixGreenAlpha(lefts, rights, rightward));
}

// @inline
function mixBothWays(plan: usize): v128 {
  const rightward = v128.load(plan, 32);
  const downward = v128.load(plan, 48);
  const upperFirst = loadPairs(plan, 0);
  const upperLast = loadPairs(plan, 8);
  const upperLefts = leftsOf(upperFirst, upperLast);
  const upperRights = rightsOf(upperFirst, upperLast);
  const upperRedBlue = i16x8.shr_u(mixRedBlue(upperLefts, upperRights, rightward), 8);
  const upperGreenAlpha = i16x8.shr_u(mixGreenAlpha(upperLefts, upperRights, rightward), 8);
  const lowerFirst = loadPairs(plan, 16);
  const lowerLast = loadPairs(plan, 24);
  const lowerLefts = leftsOf(lowerFirst, lowerLast);
  const lowerRights = rightsOf(lowerFirst, lowerLast);
  const lowerRedBlue = i16x8.shr_u(mixRedBlue(lowerLefts, lowerRights, rightward), 8);
  const lowerGreenAlpha = i16x8.shr_u(mixGreenAlpha(lowerLefts, lowerRights, rightward), 8);
  return joinRoundingUp(mix(upperRedBlue, lowerRedBlue, downward), mix(upperGreenAlpha, lowerGreenAlpha, downward));
}
