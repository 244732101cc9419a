// Operations that read other pixels than the one that they write.
import { blurLine, gaussian, prepareBlur } from "../effects/gaussian";
import { addProduct, clampToUnit, premultiply, unpremultiply, withAlpha } from "../pixels/vector";
import { legalize, loadPixel, storePixel } from "./plane";

/** Blurs rows or columns in place. Steps are in bytes. */
export function blurLines(plane: usize, lines: i32, lineStep: usize, length: i32, step: usize, sigma: f64): void {
  prepareBlur(sigma, length);
  const unblurred = gaussian.unblurred;
  const blurred = gaussian.blurred;
  for (let line = plane; line < plane + lines * lineStep; line += lineStep) {
    let ink: u64 = 0;
    for (let i = 0, at = line; i < length; i++, at += step) {
      ink |= load<u64>(at);
      v128.store(unblurred + (i << 4), loadPixel(at));
    }
    if (ink === 0) continue;
    blurLine();
    for (let i = 0, at = line; i < length; i++, at += step) storePixel(at, v128.load(blurred + (i << 4)));
  }
}

/**
 * Each pixel becomes the least or the most of `window` pixels, `step` bytes apart, starting with itself. Every pass
 * doubles the stretch that a pixel stands for, so the cost grows only with the logarithm of the window.
 */
export function spread(plane: usize, count: i32, step: usize, window: i32, takesMost: bool): void {
  for (let covered = 1; covered < window; covered <<= 1) {
    const ahead = step * min(covered, window - covered);
    for (let at = plane, end = plane + (count << 3) - ahead; at < end; at += 16) {
      const here = v128.load(at);
      const there = v128.load(at + ahead);
      v128.store(at, takesMost ? i16x8.max_u(here, there) : i16x8.min_u(here, there));
    }
  }
}

// @inline
function within(position: i32, length: i32, wraps: bool): i32 {
  if (u32(position) < u32(length)) return position;
  return wraps ? ((position % length) + length) % length : max(0, min(position, length - 1));
}

/** Fills `to` from (x, y) of `from` on. Beyond its edges `from` repeats, or else its last pixels go on. */
export function extend(
  from: usize,
  fromWidth: i32,
  fromHeight: i32,
  x: i32,
  y: i32,
  wraps: bool,
  to: usize,
  width: i32,
  height: i32,
): void {
  for (let row = 0, at = to; row < height; row++) {
    const line = from + ((within(y + row, fromHeight, wraps) * fromWidth) << 3);
    for (let column = 0; column < width; column++, at += 8) {
      store<u64>(at, load<u64>(line + (within(x + column, fromWidth, wraps) << 3)));
    }
  }
}

/** `from` is larger than `to` by the matrix less one cell. `target` is the cell whose alpha is kept, or -1. */
export function convolve(
  from: usize,
  to: usize,
  width: i32,
  height: i32,
  weights: usize,
  columns: i32,
  rows: i32,
  bias: f32,
  target: i32,
): void {
  const stride: usize = (width + columns - 1) << 3;
  if (target >= 0) {
    for (let at = from; at < from + stride * (height + rows - 1); at += 8) storePixel(at, unpremultiply(loadPixel(at)));
  }
  const kept = (target / columns) * stride + ((target % columns) << 3);
  for (let y = 0, at = to; y < height; y++) {
    for (let x = 0; x < width; x++, at += 8) {
      const corner = from + y * stride + (x << 3);
      let sum = f32x4.splat(bias);
      for (let row = 0, weight = weights; row < rows; row++) {
        for (let column = 0; column < columns; column++, weight += 4) {
          sum = addProduct(sum, loadPixel(corner + row * stride + (column << 3)), v128.load32_splat(weight));
        }
      }
      storePixel(at, target < 0 ? legalize(sum) : premultiply(withAlpha(clampToUnit(sum), loadPixel(corner + kept))));
    }
  }
}

const channels = memory.data(16, 16);

/** Replaces each pixel of `map`, whose corner is at (left, top) of `from`, with the pixel that it points to. */
export function displace(
  from: usize,
  fromWidth: i32,
  fromHeight: i32,
  left: i32,
  top: i32,
  map: usize,
  width: i32,
  height: i32,
  scaleX: f32,
  scaleY: f32,
  channelX: i32,
  channelY: i32,
): void {
  for (let y = top, at = map; y < top + height; y++) {
    for (let x = left; x < left + width; x++, at += 8) {
      v128.store(channels, f32x4.sub(unpremultiply(loadPixel(at)), f32x4.splat(0.5)));
      const column = i32(floor(f32(x) + 0.5 + scaleX * load<f32>(channels + (channelX << 2))));
      const row = i32(floor(f32(y) + 0.5 + scaleY * load<f32>(channels + (channelY << 2))));
      const isInside = u32(column) < u32(fromWidth) && u32(row) < u32(fromHeight);
      store<u64>(at, isInside ? load<u64>(from + ((row * fromWidth + column) << 3)) : 0);
    }
  }
}
