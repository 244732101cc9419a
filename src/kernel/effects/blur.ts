import { Storage } from "../abi";
import { Bytes, Coverage, Floats, formatOf } from "../pixels/formats";
import { blurLine, gaussian, prepareBlur } from "./gaussian";

/** Blurs in place. A mask's width and height must be multiples of 4. */
export function blur(pixels: usize, storage: Storage, width: i32, height: i32, sigma: f64): void {
  if (storage === Storage.Coverage) blurMask(pixels, width, height, sigma);
  else if (storage === Storage.Bytes) blurPixels<Bytes>(pixels, width, height, sigma);
  else blurPixels<Floats>(pixels, width, height, sigma);
}

function blurPixels<Format>(pixels: usize, width: i32, height: i32, sigma: f64): void {
  const pixelBytes: usize = 1 << formatOf<Format>().shift;
  blurLines<Format>(pixels, height, width * pixelBytes, width, pixelBytes, sigma);
  blurLines<Format>(pixels, width, pixelBytes, height, width * pixelBytes, sigma);
}

function blurLines<Format>(pixels: usize, lines: i32, lineStep: usize, length: i32, step: usize, sigma: f64): void {
  const format = formatOf<Format>();
  prepareBlur(sigma, length);
  for (let line = pixels; line < pixels + lines * lineStep; line += lineStep) {
    for (let i = 0; i < length; i++) v128.store(gaussian.unblurred + (i << 4), format.loadPixel(line + i * step));
    blurLine();
    for (let i = 0; i < length; i++)
      format.storePixel(line + i * step, format.legalize(v128.load(gaussian.blurred + (i << 4))));
  }
}

function blurMask(mask: usize, width: i32, height: i32, sigma: f64): void {
  assert((width & 3) === 0 && (height & 3) === 0);
  const stride: usize = width << 1;
  prepareBlur(sigma, width);
  for (let rows = mask; rows < mask + height * stride; rows += 4 * stride) {
    // Turning each 4×4 block over makes four rows the four lanes.
    let anyInk: u64 = 0;
    for (let x = 0; x < width; x += 4) anyInk |= transposeBlock(rows + (x << 1), stride);
    if (anyInk === 0) continue;
    for (let x = 0; x < width; x += 4) loadLine(rows + (x << 1), stride, x, x + 4);
    blurLine();
    for (let x = 0; x < width; x += 4) {
      storeLine(rows + (x << 1), stride, x, x + 4);
      transposeBlock(rows + (x << 1), stride);
    }
  }
  prepareBlur(sigma, height);
  for (let columns = mask; columns < mask + stride; columns += 8) {
    loadLine(columns, stride, 0, height);
    blurLine();
    storeLine(columns, stride, 0, height);
  }
}

// @inline
function loadLine(start: usize, stride: usize, from: i32, to: i32): void {
  for (let i = from, at = start; i < to; i++, at += stride)
    v128.store(gaussian.unblurred + (i << 4), Coverage.load(at));
}

// @inline
function storeLine(start: usize, stride: usize, from: i32, to: i32): void {
  for (let i = from, at = start; i < to; i++, at += stride) Coverage.store(at, v128.load(gaussian.blurred + (i << 4)));
}

/** Returns nonzero if the block has any ink. */
// @inline
function transposeBlock(block: usize, stride: usize): u64 {
  const upper = v128.shuffle<i16>(v128.load64_zero(block), v128.load64_zero(block + stride), 0, 8, 1, 9, 2, 10, 3, 11);
  const third = v128.load64_zero(block + 2 * stride);
  const lower = v128.shuffle<i16>(third, v128.load64_zero(block + 3 * stride), 0, 8, 1, 9, 2, 10, 3, 11);
  const left = v128.shuffle<i32>(upper, lower, 0, 4, 1, 5);
  const right = v128.shuffle<i32>(upper, lower, 2, 6, 3, 7);
  v128.store64_lane(block, left, 0);
  v128.store64_lane(block + stride, left, 1);
  v128.store64_lane(block + 2 * stride, right, 0);
  v128.store64_lane(block + 3 * stride, right, 1);
  return u64(v128.any_true(v128.or(left, right)));
}
