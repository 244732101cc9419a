// A Gaussian blur along one line of vectors. The four lanes are blurred apart, so they can be the
// channels of a pixel or four neighbouring lines of a mask.

import { addProduct, scale } from "../pixels/vector";
import { staticRecord } from "../record";
import { Scratch, zero } from "../scratch";

/** Under this, boxes are too coarse, and the true kernel is short. */
const LEAST_BOX_SIGMA: f64 = 2;

const buffers = staticRecord<Scratch>();
const weights = memory.data(8 * 4, 16);

@unmanaged
class Gaussian {
  usesBoxes: bool;
  radius: i32;
  /** The weight of the sample just outside each end of the box. */
  fringe: f32;
  lineBytes: usize;
  /** Write the line here, call `blurLine`, and read it from `blurred`. */
  unblurred: usize;
  blurred: usize;
}

export const gaussian = staticRecord<Gaussian>();

/** Lines are `length` vectors long, with transparency beyond. The buffers have room for three more. */
export function prepareBlur(sigma: f64, length: i32): void {
  gaussian.usesBoxes = sigma >= LEAST_BOX_SIGMA;
  if (gaussian.usesBoxes) chooseBox(sigma);
  else chooseWeights(sigma);
  gaussian.lineBytes = length << 4;
  const margin: usize = (gaussian.radius + 4) << 4;
  gaussian.unblurred = buffers.reserveZeroed(2 * gaussian.lineBytes + 3 * margin) + margin;
  gaussian.blurred = gaussian.unblurred + gaussian.lineBytes + margin;
}

/**
 * Three passes of a box with a fractional fringe have exactly the variance asked for, and cost the
 * same at any radius. From Gwosdek et al., "Theoretical foundations of Gaussian convolution by
 * extended box filtering" (2011).
 */
function chooseBox(sigma: f64): void {
  const variance = (sigma * sigma) / 3;
  const r = floor(0.5 * sqrt(12 * variance + 1) - 0.5);
  gaussian.radius = i32(r);
  gaussian.fringe = f32(((2 * r + 1) * (r * (r + 1) - 3 * variance)) / (6 * (variance - (r + 1) * (r + 1))));
}

function chooseWeights(sigma: f64): void {
  gaussian.radius = i32(ceil(3 * sigma));
  let total: f64 = 1;
  for (let i = 1; i <= gaussian.radius; i++) total += 2 * bell(i, sigma);
  store<f32>(weights, f32(1 / total));
  for (let i = 1; i <= gaussian.radius; i++) store<f32>(weights + (i << 2), f32(bell(i, sigma) / total));
}

function bell(distance: f64, sigma: f64): f64 {
  return Math.exp((-distance * distance) / (2 * sigma * sigma));
}

export function blurLine(): void {
  // Callers that fill whole groups may have written past the end.
  zero(gaussian.unblurred + gaussian.lineBytes, 48);
  if (!gaussian.usesBoxes) {
    convolve();
    return;
  }
  boxPass(gaussian.unblurred, gaussian.blurred);
  boxPass(gaussian.blurred, gaussian.unblurred);
  boxPass(gaussian.unblurred, gaussian.blurred);
}

function convolve(): void {
  for (let at: usize = 0; at < gaussian.lineBytes; at += 16) {
    const centre = gaussian.unblurred + at;
    let sum = f32x4.mul(v128.load(centre), v128.load32_splat(weights));
    for (let i = 1; i <= gaussian.radius; i++) {
      const pair = f32x4.add(v128.load(centre - (i << 4)), v128.load(centre + (i << 4)));
      sum = addProduct(sum, pair, v128.load32_splat(weights + (i << 2)));
    }
    v128.store(gaussian.blurred + at, sum);
  }
}

function boxPass(from: usize, to: usize): void {
  const reach: usize = (gaussian.radius + 1) << 4;
  const norm: f32 = 1 / ((f32(gaussian.radius) + gaussian.fringe) * 2 + 1);
  const fringes = f32x4.splat(gaussian.fringe);
  let sum = f32x4.splat(0);
  for (let at = from; at < from + reach - 16; at += 16) sum = f32x4.add(sum, v128.load(at));
  let entering = v128.load(from + reach - 16);
  for (let at: usize = 0, end = gaussian.lineBytes; at < end; at += 16) {
    const behind = v128.load(from + at - reach);
    const ahead = v128.load(from + at + reach);
    sum = f32x4.add(sum, f32x4.sub(entering, behind));
    v128.store(to + at, scale(addProduct(sum, f32x4.add(behind, ahead), fringes), norm));
    entering = ahead;
  }
}
