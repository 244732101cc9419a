import { forwardDct, times } from "./dct";
import { component, frame } from "./frame";

/** One unit's Y, Cb and Cr, as up to 16×16 floats each. */
const STRIDE: usize = 16 * 4;
const PLANE_BYTES: usize = 16 * STRIDE;
const PLANES = memory.data(3 * <i32>PLANE_BYTES, 16);

/** Four pixels from `x` on. Past the edge the last one repeats, which costs the fewest bits. */
// @inline
function loadPixels(row: usize, x: i32): v128 {
  const last = frame.width - 1;
  if (x + 3 <= last) return v128.load(row + x * 4);
  let pixels = v128.load32_splat(row + last * 4);
  pixels = v128.load32_lane(row + min(x, last) * 4, pixels, 0);
  return v128.load32_lane(row + min(x + 1, last) * 4, pixels, 1);
}

// @inline
function channel(pixels: v128, shift: i32): v128 {
  return f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(pixels, shift), i32x4.splat(255)));
}

/** JPEG has no alpha, and the canvas standard puts the pixels on black. */
// @inline
function splitPixels(pixels: v128, to: usize): void {
  const alpha = times(channel(pixels, 24), 1.0 / 255);
  const red = f32x4.mul(channel(pixels, 0), alpha);
  const green = f32x4.mul(channel(pixels, 8), alpha);
  const blue = f32x4.mul(channel(pixels, 16), alpha);
  const luma = f32x4.add(f32x4.add(times(red, 0.299), times(green, 0.587)), times(blue, 0.114));
  v128.store(to, f32x4.sub(luma, f32x4.splat(128)));
  v128.store(to, times(f32x4.sub(blue, luma), 1 / 1.772), PLANE_BYTES);
  v128.store(to, times(f32x4.sub(red, luma), 1 / 1.402), 2 * PLANE_BYTES);
}

/** Averages 16×16 samples into the 8×8 at their top left. */
function halve(plane: usize): void {
  for (let y: usize = 0; y < 8; y++) {
    for (let x: usize = 0; x < 32; x += 16) {
      const from = plane + 2 * (y * STRIDE + x);
      const left = f32x4.add(v128.load(from), v128.load(from, STRIDE));
      const right = f32x4.add(v128.load(from, 16), v128.load(from, STRIDE + 16));
      const sums = f32x4.add(f32x4.shuffle(left, right, 0, 2, 4, 6), f32x4.shuffle(left, right, 1, 3, 5, 7));
      v128.store(plane + y * STRIDE + x, times(sums, 0.25));
    }
  }
}

/** Fills one row of units, 8 or 16 pixels square, from `rowCount` rows of RGBA. */
export function pixelsToBlocks(pixels: usize, rowCount: i32, unitRow: i32): void {
  const side = frame.mostAcross * 8;
  for (let unit = 0; unit < frame.unitsAcross; unit++) {
    for (let y = 0; y < side; y++) {
      const row = pixels + min(y, rowCount - 1) * frame.width * 4;
      for (let x = 0; x < side; x += 4) splitPixels(loadPixels(row, unit * side + x), PLANES + y * STRIDE + x * 4);
    }
    for (let index = 0; index < 3; index++) {
      const to = component(index);
      const plane = PLANES + index * PLANE_BYTES;
      if (to.across < frame.mostAcross) halve(plane);
      for (let y = 0; y < to.down; y++) {
        for (let x = 0; x < to.across; x++) {
          const block = to.blockAt(unit * to.across + x, unitRow * to.down + y);
          forwardDct(plane + (y * STRIDE + x * 4) * 8, STRIDE, to.scales, block);
        }
      }
    }
  }
}
