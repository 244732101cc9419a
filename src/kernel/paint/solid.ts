// Painters for the commonest draw, one colour over the target, which blend straight from coverage.
//
// A painter is the seam between coverage and colour. For each row, from left to right, it gets
// `group(x, coverage)` for four pixels and `span(from, to, coverage)` for whole groups of one value.
// Groups may run past the shape, and the row, with a coverage of 0, which must change nothing.
import { Bytes, Coverage, Floats } from "../pixels/formats";
import { addProduct, firstLane, lastLane, roundToInts, scale, secondLane, thirdLane } from "../pixels/vector";
import { target } from "./target";

/** The colour with an alpha of 1: painting is a step towards it. */
export let solidColor = f32x4.splat(0);
export let solidAlpha: f32 = 0;
/** The weight, out of 255, of a whole pixel. */
let fullWeights = f32x4.splat(0);
let solidBytes = i32x4.splat(0);
let solidRedBlue = i32x4.splat(0);
let solidGreenAlpha = i32x4.splat(0);
let row: usize = 0;

export function setSolidColor(red: f32, green: f32, blue: f32, alpha: f32): void {
  solidColor = f32x4(red, green, blue, 1);
  solidAlpha = alpha;
  fullWeights = f32x4.splat(alpha * 255);
  const ints = roundToInts(scale(solidColor, 255));
  const words = i16x8.narrow_i32x4_s(ints, ints);
  solidBytes = i8x16.narrow_i16x8_u(words, words);
  solidRedBlue = Bytes.redBlue(solidBytes);
  solidGreenAlpha = Bytes.greenAlpha(solidBytes);
}

@unmanaged
class SolidPainter {
  // @inline
  beginRow(y: i32): void {
    row = target.row(y);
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
    const weights = Bytes.weights(f32x4.mul(coverage, fullWeights));
    const kept = v128.xor(weights, i16x8.splat(255));
    blendBytes(row + (x << 2), weigh(solidRedBlue, weights), weigh(solidGreenAlpha, weights), kept);
  }

  // @inline
  span(from: i32, to: i32, coverage: f32): void {
    const alpha = coverage * solidAlpha;
    let address = row + (from << 2);
    const end = row + (to << 2);
    if (alpha === 1) {
      for (const group = solidBytes; address < end; address += 16) v128.store(address, group);
      return;
    }
    const weights = Bytes.weights(f32x4.splat(alpha * 255));
    const redBlue = weigh(solidRedBlue, weights);
    const greenAlpha = weigh(solidGreenAlpha, weights);
    const kept = v128.xor(weights, i16x8.splat(255));
    for (; address < end; address += 16) blendBytes(address, redBlue, greenAlpha, kept);
  }
}

// @inline
function blendFloats(address: usize, weight: v128): void {
  const pixel = v128.load(address);
  v128.store(address, addProduct(pixel, f32x4.sub(solidColor, pixel), weight));
}

@unmanaged
export class SolidOnFloats extends SolidPainter {
  // @inline
  group(x: i32, coverage: v128): void {
    const address = row + (x << 4);
    const weights = scale(Floats.settle(coverage), solidAlpha);
    blendFloats(address, firstLane(weights));
    blendFloats(address + 16, secondLane(weights));
    blendFloats(address + 32, thirdLane(weights));
    blendFloats(address + 48, lastLane(weights));
  }

  // @inline
  span(from: i32, to: i32, coverage: f32): void {
    const alpha = coverage * solidAlpha;
    const added = scale(solidColor, alpha);
    const kept = f32x4.splat(1 - alpha);
    for (let address = row + (from << 4), end = row + (to << 4); address < end; address += 64) {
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
    const old = Coverage.load(row + (x << 1));
    Coverage.store(row + (x << 1), addProduct(old, f32x4.sub(f32x4.splat(1), old), Floats.settle(coverage)));
  }

  // @inline
  span(from: i32, to: i32, coverage: f32): void {
    if (coverage < 1) {
      for (let x = from; x < to; x += 4) this.group(x, f32x4.splat(coverage));
      return;
    }
    const last = row + ((to - 4) << 1);
    for (let at = row + (from << 1); at < last; at += 16) v128.store(at, i32x4.splat(-1));
    store<i64>(last, -1);
  }
}
