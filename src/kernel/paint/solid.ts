// Painters for the commonest draw, one colour over the target, which blend straight from coverage.
//
// A painter is the seam between coverage and colour. For each row, from left to right, it gets
// `group(x, coverage)` for four pixels and `span(from, to, coverage)` for whole groups of one value.
// Groups may run past the shape, and the row, with a coverage of 0, which must change nothing.

import { Bytes, Coverage, Floats } from "../pixels/formats";
import { addProduct, firstLane, lastLane, roundToInts, scale, secondLane, thirdLane } from "../pixels/vector";
import { staticRecord } from "../record";
import { target } from "./target";

@unmanaged
class Solid {
  /** The colour with an alpha of 1: painting is a step towards it. */
  color: v128;
  alpha: f32;
  /** The weight, out of 255, of a whole pixel. */
  fullWeights: v128;
  bytes: v128;
  redBlue: v128;
  greenAlpha: v128;
  row: usize;
}

export const solid = staticRecord<Solid>();

export function setSolidColor(red: f32, green: f32, blue: f32, alpha: f32): void {
  solid.color = f32x4(red, green, blue, 1);
  solid.alpha = alpha;
  solid.fullWeights = f32x4.splat(alpha * 255);
  const ints = roundToInts(scale(solid.color, 255));
  const words = i16x8.narrow_i32x4_s(ints, ints);
  solid.bytes = i8x16.narrow_i16x8_u(words, words);
  solid.redBlue = Bytes.redBlue(solid.bytes);
  solid.greenAlpha = Bytes.greenAlpha(solid.bytes);
}

@unmanaged
class SolidPainter {
  // @inline
  beginRow(y: i32): void {
    solid.row = target.row(y);
  }

  // @inline
  endRow(): void {}
}

// @inline
function weigh(channels: v128, weights: v128): v128 {
  return i16x8.add(i16x8.mul(channels, weights), i16x8.splat(128));
}

// @inline
function blendBytes(address: usize, redBlue: v128, greenAlpha: v128, kept: v128): void {
  const group = v128.load(address);
  const newRedBlue = i16x8.add(i16x8.mul(Bytes.redBlue(group), kept), redBlue);
  const newGreenAlpha = i16x8.add(i16x8.mul(Bytes.greenAlpha(group), kept), greenAlpha);
  v128.store(address, Bytes.joinBiased(newRedBlue, newGreenAlpha));
}

@unmanaged
export class SolidOnBytes extends SolidPainter {
  // @inline
  group(x: i32, coverage: v128): void {
    const weights = Bytes.weights(f32x4.mul(coverage, solid.fullWeights));
    const kept = v128.xor(weights, i16x8.splat(255));
    blendBytes(solid.row + (x << 2), weigh(solid.redBlue, weights), weigh(solid.greenAlpha, weights), kept);
  }

  // @inline
  span(from: i32, to: i32, coverage: f32): void {
    const alpha = coverage * solid.alpha;
    let address = solid.row + (from << 2);
    const end = solid.row + (to << 2);
    if (alpha === 1) {
      for (const group = solid.bytes; address < end; address += 16) v128.store(address, group);
      return;
    }
    const weights = Bytes.weights(f32x4.splat(alpha * 255));
    const redBlue = weigh(solid.redBlue, weights);
    const greenAlpha = weigh(solid.greenAlpha, weights);
    const kept = v128.xor(weights, i16x8.splat(255));
    for (; address < end; address += 16) blendBytes(address, redBlue, greenAlpha, kept);
  }
}

// @inline
function blendFloats(address: usize, weight: v128): void {
  const pixel = v128.load(address);
  v128.store(address, addProduct(pixel, f32x4.sub(solid.color, pixel), weight));
}

@unmanaged
export class SolidOnFloats extends SolidPainter {
  // @inline
  group(x: i32, coverage: v128): void {
    const address = solid.row + (x << 4);
    const weights = scale(Floats.settle(coverage), solid.alpha);
    blendFloats(address, firstLane(weights));
    blendFloats(address + 16, secondLane(weights));
    blendFloats(address + 32, thirdLane(weights));
    blendFloats(address + 48, lastLane(weights));
  }

  // @inline
  span(from: i32, to: i32, coverage: f32): void {
    const alpha = coverage * solid.alpha;
    const added = scale(solid.color, alpha);
    const kept = f32x4.splat(1 - alpha);
    for (let address = solid.row + (from << 4), end = solid.row + (to << 4); address < end; address += 64) {
      v128.store(address, addProduct(added, v128.load(address), kept));
      v128.store(address, addProduct(added, v128.load(address, 16), kept), 16);
      v128.store(address, addProduct(added, v128.load(address, 32), kept), 32);
      v128.store(address, addProduct(added, v128.load(address, 48), kept), 48);
    }
  }
}

/** Writes masks. It takes no colour. */
@unmanaged
export class SolidOnCoverage extends SolidPainter {
  // @inline
  group(x: i32, coverage: v128): void {
    const old = Coverage.load(solid.row + (x << 1));
    Coverage.store(solid.row + (x << 1), addProduct(old, f32x4.sub(f32x4.splat(1), old), Floats.settle(coverage)));
  }

  // @inline
  span(from: i32, to: i32, coverage: f32): void {
    if (coverage < 1) {
      for (let x = from; x < to; x += 4) this.group(x, f32x4.splat(coverage));
      return;
    }
    const last = solid.row + ((to - 4) << 1);
    for (let at = solid.row + (from << 1); at < last; at += 16) v128.store(at, i32x4.splat(-1));
    store<i64>(last, -1);
  }
}
