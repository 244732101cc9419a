import { staticRecord } from "../record";

/** Shading and blending take this many pixels at a time, so that their rows stay in the first-level cache. */
export const RUN_PIXELS = 256;

/** Where a shader leaves a run's premultiplied pixels, in the target's format. */
export const shaded = memory.data(RUN_PIXELS * 16, 64);

/** An affine function of device position. */
@unmanaged
export class Ramp {
  perX: f64;
  perY: f64;
  atOrigin: f64;

  // @inline
  set(perX: f64, perY: f64, atOrigin: f64): void {
    this.perX = perX;
    this.perY = perY;
    this.atOrigin = atOrigin;
  }

  /** At a pixel's centre. */
  // @inline
  at(x: i32, y: i32): f64 {
    return this.perX * (f64(x) + 0.5) + this.perY * (f64(y) + 0.5) + this.atOrigin;
  }
}

/** The two coordinates of the paint's own space. */
export const rampU = staticRecord<Ramp>();
export const rampV = staticRecord<Ramp>();

/** The transform from the device to the paint's own space. */
export function setPaintSpace(a: f64, b: f64, c: f64, d: f64, e: f64, f: f64): void {
  rampU.set(a, c, e);
  rampV.set(b, d, f);
}
