// What `drawImage` does by default, in integers. Finding the texels and mixing them are two loops,
// since as one their chain of dependent instructions is too long for a processor to overlap.
import { Wrap } from "../abi";
import { Bytes } from "../pixels/formats";
import { addProduct, clamp } from "../pixels/vector";
import { RUN_PIXELS, shaded } from "./run";
import { across, down, texels } from "./texture";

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
  planGroups(u * 256, v * 256, stepU * 256, stepV * 256, end);
  for (let plan = plans, to = shaded; plan < end; plan += PLAN_BYTES, to += 16) v128.store(to, mixGroup(plan));
}

// @inline
function planGroups(u: f32, v: f32, stepU: f32, stepV: f32, end: usize): void {
  const zero = f32x4.splat(0);
  const lastU = f32x4.splat((across.size - 1) * 256);
  const lastV = f32x4.splat((down.size - 1) * 256);
  const stride = i32x4.splat(down.stride);
  const origin = i32x4.splat(i32(texels));
  let pixels = f32x4(0, 1, 2, 3);
  for (let plan = plans; plan < end; plan += PLAN_BYTES) {
    const vs = clamp(addProduct(f32x4.splat(v), pixels, f32x4.splat(stepV)), zero, lastV);
    const fixedU = toFixed(clamp(addProduct(f32x4.splat(u), pixels, f32x4.splat(stepU)), zero, lastU));
    const fixedV = toFixed(vs);
    const columns = i32x4.shl(i32x4.shr_u(fixedU, 8), 2);
    const upper = i32x4.add(i32x4.add(origin, columns), i32x4.mul(i32x4.shr_u(fixedV, 8), stride));
    v128.store(plan, upper);
    v128.store(plan, i32x4.add(upper, v128.and(stride, i32x4.lt_s(fixedV, toFixed(lastV)))), 16);
    v128.store(plan, fractionsOf(fixedU), 32);
    v128.store(plan, fractionsOf(fixedV), 48);
    pixels = f32x4.add(pixels, f32x4.splat(4));
  }
}

// @inline
function toFixed(positions: v128): v128 {
  return v128.xor(f32x4.add(positions, f32x4.splat(8388608)), f32x4.splat(8388608));
}

// @inline
function fractionsOf(fixed: v128): v128 {
  return v128.shuffle<u8>(fixed, fixed, 0, 3, 0, 3, 4, 7, 4, 7, 8, 11, 8, 11, 12, 15, 12, 15);
}

/** Two texels, each with its right neighbour. */
// @inline
function loadPairs(plan: usize, offset: i32): v128 {
  return v128.load64_lane(load<usize>(plan + offset, 4), v128.load64_zero(load<usize>(plan + offset)), 1);
}

/** Mixes 16-bit channels by weights out of 256, and leaves the results in their high bytes. */
// @inline
function mix(from: v128, to: v128, weights: v128): v128 {
  return i16x8.add(i16x8.mul(from, i16x8.sub(i16x8.splat(256), weights)), i16x8.mul(to, weights));
}

// @inline
function mixGroup(plan: usize): v128 {
  const rightward = v128.load(plan, 32);
  const downward = v128.load(plan, 48);
  const upperFirst = loadPairs(plan, 0);
  const upperLast = loadPairs(plan, 8);
  const upperLeft = v128.shuffle<i32>(upperFirst, upperLast, 0, 2, 4, 6);
  const upperRight = v128.shuffle<i32>(upperFirst, upperLast, 1, 3, 5, 7);
  const upperRedBlue = i16x8.shr_u(mix(Bytes.redBlue(upperLeft), Bytes.redBlue(upperRight), rightward), 8);
  const upperGreenAlpha = i16x8.shr_u(mix(Bytes.greenAlpha(upperLeft), Bytes.greenAlpha(upperRight), rightward), 8);
  const lowerFirst = loadPairs(plan, 16);
  const lowerLast = loadPairs(plan, 24);
  const lowerLeft = v128.shuffle<i32>(lowerFirst, lowerLast, 0, 2, 4, 6);
  const lowerRight = v128.shuffle<i32>(lowerFirst, lowerLast, 1, 3, 5, 7);
  const lowerRedBlue = i16x8.shr_u(mix(Bytes.redBlue(lowerLeft), Bytes.redBlue(lowerRight), rightward), 8);
  const lowerGreenAlpha = i16x8.shr_u(mix(Bytes.greenAlpha(lowerLeft), Bytes.greenAlpha(lowerRight), rightward), 8);
  // The first mixes rounded down, so the second rounds up.
  const redBlue = i16x8.add(mix(upperRedBlue, lowerRedBlue, downward), i16x8.splat(255));
  const greenAlpha = i16x8.add(mix(upperGreenAlpha, lowerGreenAlpha, downward), i16x8.splat(255));
  return v128.or(i16x8.shr_u(redBlue, 8), v128.andnot(greenAlpha, i16x8.splat(255)));
}
