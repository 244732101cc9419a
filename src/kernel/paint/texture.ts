// The image that is being sampled. It has the target's pixel format.

import { Wrap } from "../abi";
import { clamp, clampToUnit, roundToInts, scale } from "../pixels/vector";
import { staticRecord } from "../record";
import { RUN_PIXELS } from "./run";

/** One direction of the image, in texels from the corner of the part in use. */
@unmanaged
export class Axis {
  size: f32;
  wrap: Wrap;
  /** Bytes from one texel to the next. */
  stride: i32;
  /** Texels per pixel. */
  shrink: f32;

  /** How far a filter is stretched. The margin keeps a rotation's rounding from adding taps. */
  // @inline
  get spread(): f32 {
    return this.shrink > 1.001 ? min<f32>(this.shrink, 2) : 1;
  }

  /** How much of each pixel is on the image, when it is cut. `centres` count from the first texel's. */
  // @inline
  coverage(centres: v128): v128 {
    if (this.wrap !== Wrap.Cut) return f32x4.splat(1);
    const half = f32x4.splat(0.5);
    const pastStart = scale(f32x4.add(centres, half), 1 / this.shrink);
    const pastEnd = scale(f32x4.sub(centres, f32x4.splat(this.size - 0.5)), 1 / this.shrink);
    return f32x4.sub(clampToUnit(f32x4.add(pastStart, half)), clampToUnit(f32x4.add(pastEnd, half)));
  }

  /** Brings a coordinate, or a step, near enough to the image for 32-bit floats. */
  // @inline
  reduce(value: f64): f32 {
    const size = f64(this.size);
    return f32(this.wrap === Wrap.Repeat ? value - floor(value / size + 0.5) * size : value);
  }

  /** Byte offsets for whole-numbered coordinates. They are always within the image. */
  // @inline
  offsets(texels: v128): v128 {
    let wrapped = texels;
    if (this.wrap === Wrap.Repeat || this.wrap === Wrap.Cut) {
      const tiles = f32x4.floor(scale(f32x4.add(texels, f32x4.splat(0.5)), 1 / this.size));
      wrapped = f32x4.sub(texels, scale(tiles, this.size));
    }
    const inside = clamp(wrapped, f32x4.splat(0), f32x4.splat(this.size - 1));
    return i32x4.mul(roundToInts(inside), i32x4.splat(this.stride));
  }

  /** All ones in the lanes where the image shows. */
  // @inline
  shows(texels: v128): v128 {
    if (this.wrap < Wrap.Fade) return i32x4.splat(-1);
    return v128.and(f32x4.ge(texels, f32x4.splat(0)), f32x4.lt(texels, f32x4.splat(this.size)));
  }
}

/** The most texels per pixel at which mixing whole rows into a strip pays. */
export const MOST_STRIP_STEP: f32 = 2.5;
/** The rows of texels under a run that goes along them, mixed into one. */
export const strip = memory.data(3 * RUN_PIXELS * 16, 64);

@unmanaged
class Texture {
  texels: usize;
}

export const texture = staticRecord<Texture>();

export const across = staticRecord<Axis>();
export const down = staticRecord<Axis>();

export function setTexture(address: usize, width: i32, height: i32, pixelBytes: i32, rowBytes: i32): void {
  texture.texels = address;
  across.size = f32(width);
  across.stride = pixelBytes;
  down.size = f32(height);
  down.stride = rowBytes;
}
