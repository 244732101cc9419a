// Whole draws of sprites: parts of one picture that is in memory, in the target's format, and needs no mipmap. It takes the
// steps of render/pictures.ts and render/texture.ts, in the same arithmetic.

import { Sampling, Wrap } from "./abi";
import { useTexture } from "./draw";
import { floorToInt } from "./integers";
import { setPaintSpace } from "./paint/run";
import { setTexture } from "./paint/texture";
import { at, fillRectangle, run } from "./plain";
import { staticRecord } from "./record";

@unmanaged
class Picture {
  width: i32;
  height: i32;
  /** The part of it that is in memory. */
  texels: usize;
  left: i32;
  top: i32;
  right: i32;
  bottom: i32;
  isSmoothed: bool;
}

const picture = staticRecord<Picture>();
const toDevice = memory.data(48, 16);

const PIXEL_BYTES = 4;
/** Beyond these, inverting a transform takes care that is left to JavaScript. */
const LEAST_SCALE: f64 = 1e-30;
const MOST_NUMBER: f64 = 1e30;

export function setPlainPicture(
  width: i32,
  height: i32,
  texels: usize,
  left: i32,
  top: i32,
  right: i32,
  bottom: i32,
  isSmoothed: bool,
): void {
  picture.width = width;
  picture.height = height;
  picture.texels = texels;
  picture.left = left;
  picture.top = top;
  picture.right = right;
  picture.bottom = bottom;
  picture.isSmoothed = isSmoothed;
}

/** A rectangle is the address of its x, y, width and height. Returns false if the draw is left to JavaScript. */
export function drawSprite(source: usize, destination: usize, transform: usize, alpha: f64): bool {
  const left = max<f64>(at(source, 0), 0);
  const top = max<f64>(at(source, 1), 0);
  const right = min<f64>(at(source, 0) + at(source, 2), picture.width);
  const bottom = min<f64>(at(source, 1) + at(source, 3), picture.height);
  if (!(left < right && top < bottom)) return true;
  place(source, destination, transform);
  // The filter reads past the source rectangle, up to the picture's own edge.
  const reach = i32(picture.isSmoothed);
  const fromX = max(floorToInt(left) - reach, 0);
  const fromY = max(floorToInt(top) - reach, 0);
  const toX = min(reach - floorToInt(-right), picture.width);
  const toY = min(reach - floorToInt(-bottom), picture.height);
  if (fromX < picture.left || fromY < picture.top || toX > picture.right || toY > picture.bottom) return false;
  const rowBytes = PIXEL_BYTES * (picture.right - picture.left);
  const texels = picture.texels + (fromY - picture.top) * rowBytes + (fromX - picture.left) * PIXEL_BYTES;
  setTexture(texels, toX - fromX, toY - fromY, PIXEL_BYTES, rowBytes);
  run.hasColor = alpha > 0;
  return useTexels(fromX, fromY, alpha) && fillRectangle(left, top, right - left, bottom - top, toDevice, true);
}

/** Sets `toDevice`, which leads from the picture's pixels. */
// @inline
function place(source: usize, destination: usize, transform: usize): void {
  const xAxis = f64x2.mul(v128.load(transform), f64x2.splat(at(destination, 2) / at(source, 2)));
  const yAxis = f64x2.mul(v128.load(transform, 16), f64x2.splat(at(destination, 3) / at(source, 3)));
  const corner = along(v128.load(transform), at(destination, 0), v128.load(transform, 16), at(destination, 1));
  const origin = along(xAxis, -at(source, 0), yAxis, -at(source, 1));
  v128.store(toDevice, xAxis);
  v128.store(toDevice, yAxis, 16);
  v128.store(toDevice, f64x2.add(origin, f64x2.add(corner, v128.load(transform, 32))), 32);
}

// @inline
function along(xAxis: v128, x: f64, yAxis: v128, y: f64): v128 {
  return f64x2.add(f64x2.mul(xAxis, f64x2.splat(x)), f64x2.mul(yAxis, f64x2.splat(y)));
}

/** Makes the texture, which starts at (left, top) of the picture, the paint. */
// @inline
function useTexels(left: i32, top: i32, alpha: f64): bool {
  const determinant = at(toDevice, 0) * at(toDevice, 3) - at(toDevice, 1) * at(toDevice, 2);
  const size = abs(at(toDevice, 0)) + abs(at(toDevice, 1)) + abs(at(toDevice, 2)) + abs(at(toDevice, 3));
  const distance = abs(at(toDevice, 4)) + abs(at(toDevice, 5));
  if (!(abs(determinant) > LEAST_SCALE && size + distance < MOST_NUMBER)) return false;
  const a = at(toDevice, 3) / determinant;
  const b = -at(toDevice, 1) / determinant;
  const c = -at(toDevice, 2) / determinant;
  const d = at(toDevice, 0) / determinant;
  const e = -(a * at(toDevice, 4) + c * at(toDevice, 5)) - left;
  const f = -(b * at(toDevice, 4) + d * at(toDevice, 5)) - top;
  setPaintSpace(a, b, c, d, e, f);
  const isAligned = a === 1 && b === 0 && c === 0 && d === 1 && floor(e) === e && floor(f) === f;
  const sampling = picture.isSmoothed && !isAligned ? Sampling.Bilinear : Sampling.Nearest;
  useTexture(sampling, Wrap.Clamp, Wrap.Clamp, f32(sqrt(a * a + c * c)), f32(sqrt(b * b + d * d)), f32(alpha));
  return true;
}
