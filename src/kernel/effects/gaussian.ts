// A Gaussian blur along one line of vectors. The four lanes are blurred apart, so they can be the
// channels of a pixel or four neighbouring lines of a mask.
import { addProduct, scale } from "../pixels/vector";
import { Scratch, zero } from "../scratch";

/** Under this, boxes are too coarse, and the true kernel is short. */
const LEAST_BOX_SIGMA: f64 = 2;

const buffers = changetype<Scratch>(memory.data(offsetof<Scratch>(), 16));
const weights = memory.data(8 * 4, 16);
let usesBoxes = false;
let radius = 0;
/** The weight of the sample just outside each end of the box. */
let fringe: f32 = 0;
let lineBytes: usize = 0;

/** Write the line here, call `blurLine`, and read it from `blurred`. */
export let unblurred: usize = 0;
export let blurred: usize = 0;

/** Lines are `length` vectors long, with transparency beyond. The buffers have room for three more. */
export function prepareBlur(sigma: f64, length: i32): void {
  usesBoxes = sigma >= LEAST_BOX_SIGMA;
  if (usesBoxes) chooseBox(sigma);
  else chooseWeights(sigma);
  lineBytes = length << 4;
  const margin: usize = (radius + 4) << 4;
  unblurred = buffers.reserveZeroed(2 * lineBytes + 3 * margin) + margin;
  blurred = unblurred + lineBytes + margin;
}

/**
 * Three passes of a box with a fractional fringe have exactly the variance asked for, and cost the
 * same at any radius. From Gwosdek et al., "Theoretical foundations of Gaussian convolution by
 * extended box filtering" (2011).
 */
function chooseBox(sigma: f64): void {
  const variance = (sigma * sigma) / 3;
  const r = floor(0.5 * sqrt(12 * variance + 1) - 0.5);
  radius = i32(r);
  fringe = f32(((2 * r + 1) * (r * (r + 1) - 3 * variance)) / (6 * (variance - (r + 1) * (r + 1))));
}

function chooseWeights(sigma: f64): void {
  radius = i32(ceil(3 * sigma));
  let total: f64 = 1;
  for (let i = 1; i <= radius; i++) total += 2 * bell(i, sigma);
  store<f32>(weights, f32(1 / total));
  for (let i = 1; i <= radius; i++) store<f32>(weights + (i << 2), f32(bell(i, sigma) / total));
}

function bell(distance: f64, sigma: f64): f64 {
  return Math.exp((-distance * distance) / (2 * sigma * sigma));
}

export function blurLine(): void {
  // Callers that fill whole groups may have written past the end.
  zero(unblurred + lineBytes, 48);
  if (!usesBoxes) {
    convolve();
    return;
  }
  boxPass(unblurred, blurred);
  boxPass(blurred, unblurred);
  boxPass(unblurred, blurred);
}

function convolve(): void {
  for (let at: usize = 0; at < lineBytes; at += 16) {
    const centre = unblurred + at;
    let sum = f32x4.mul(v128.load(centre), v128.load32_splat(weights));
    for (let i = 1; i <= radius; i++) {
      const pair = f32x4.add(v128.load(centre - (i << 4)), v128.load(centre + (i << 4)));
      sum = addProduct(sum, pair, v128.load32_splat(weights + (i << 2)));
    }
    v128.store(blurred + at, sum);
  }
}

function boxPass(from: usize, to: usize): void {
  const reach: usize = (radius + 1) << 4;
  const norm: f32 = 1 / ((f32(radius) + fringe) * 2 + 1);
  const fringes = f32x4.splat(fringe);
  let sum = f32x4.splat(0);
  for (let at = from; at < from + reach - 16; at += 16) sum = f32x4.add(sum, v128.load(at));
  let entering = v128.load(from + reach - 16);
  for (let at: usize = 0, end = lineBytes; at < end; at += 16) {
    const behind = v128.load(from + at - reach);
    const ahead = v128.load(from + at + reach);
    sum = f32x4.add(sum, f32x4.sub(entering, behind));
    v128.store(to + at, scale(addProduct(sum, f32x4.add(behind, ahead), fringes), norm));
    entering = ahead;
  }
}
