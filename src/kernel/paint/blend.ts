// The operators of Compositing and Blending Level 1, on premultiplied pixels.
import { Operator } from "../abi";
import { Bytes, formatOf } from "../pixels/formats";
import { lastLane, scale, withAlpha } from "../pixels/vector";
import { mixStraight } from "./blend-straight";
import { blending } from "./target";

/** Blends `bytes` of source pixels, in whole groups, into the destination. A uniform source is one colour. */
// @inline
export function blendRun<Format>(source: usize, isUniform: bool, to: usize, bytes: usize): void {
  if (blending.operator === Operator.SourceOver) blendOver<Format>(source, to, bytes);
  else blendOtherwise<Format>(source, isUniform, to, bytes);
}

/** Where the source is opaque or transparent, not even reading the destination spares a wait for memory. */
function blendOver<Format>(source: usize, to: usize, bytes: usize): void {
  for (let at = to, from = source, end = to + bytes; at < end; at += 16, from += 16) {
    const s = v128.load(from);
    // Resampled floats are opaque only give or take rounding, which no branch could predict.
    const isBytes = formatOf<Format>() instanceof Bytes;
    if (isBytes && Bytes.isOpaque(s)) v128.store(at, s);
    else if (!isBytes || v128.any_true(s)) v128.store(at, blendVector<Format>(Operator.SourceOver, s, v128.load(at)));
  }
}

function blendOtherwise<Format>(source: usize, isUniform: bool, to: usize, bytes: usize): void {
  // A loop for each operator, so that the choice is made once a run.
  const op = blending.operator;
  if (op === Operator.SourceAtop) blendLoop<Format>(Operator.SourceAtop, source, isUniform, to, bytes);
  else if (op === Operator.DestinationOver) blendLoop<Format>(Operator.DestinationOver, source, isUniform, to, bytes);
  else if (op === Operator.DestinationOut) blendLoop<Format>(Operator.DestinationOut, source, isUniform, to, bytes);
  else if (op === Operator.Xor) blendLoop<Format>(Operator.Xor, source, isUniform, to, bytes);
  else if (op === Operator.Lighter) blendLoop<Format>(Operator.Lighter, source, isUniform, to, bytes);
  else if (op === Operator.Multiply) blendLoop<Format>(Operator.Multiply, source, isUniform, to, bytes);
  else if (op === Operator.Screen) blendLoop<Format>(Operator.Screen, source, isUniform, to, bytes);
  else if (op === Operator.Overlay) blendLoop<Format>(Operator.Overlay, source, isUniform, to, bytes);
  else if (op === Operator.Darken) blendLoop<Format>(Operator.Darken, source, isUniform, to, bytes);
  else if (op === Operator.Lighten) blendLoop<Format>(Operator.Lighten, source, isUniform, to, bytes);
  else if (op === Operator.HardLight) blendLoop<Format>(Operator.HardLight, source, isUniform, to, bytes);
  else if (op === Operator.Difference) blendLoop<Format>(Operator.Difference, source, isUniform, to, bytes);
  else if (op === Operator.Exclusion) blendLoop<Format>(Operator.Exclusion, source, isUniform, to, bytes);
  else if (op === Operator.SourceIn) blendLoop<Format>(Operator.SourceIn, source, isUniform, to, bytes);
  else if (op === Operator.SourceOut) blendLoop<Format>(Operator.SourceOut, source, isUniform, to, bytes);
  else if (op === Operator.DestinationIn) blendLoop<Format>(Operator.DestinationIn, source, isUniform, to, bytes);
  else if (op === Operator.DestinationAtop) blendLoop<Format>(Operator.DestinationAtop, source, isUniform, to, bytes);
  else if (op === Operator.Copy) blendLoop<Format>(Operator.Copy, source, isUniform, to, bytes);
  else if (op === Operator.Saturate) saturate<Format>(source, to, bytes);
  else if (op !== Operator.Destination) blendStraight<Format>(op, source, to, bytes);
  if (blending.isTargetOpaque) makeOpaque<Format>(to, bytes);
}

// @inline
function blendLoop<Format>(op: Operator, source: usize, isUniform: bool, to: usize, bytes: usize): void {
  const end = to + bytes;
  if (op < Operator.SourceIn && isUniform) {
    // The source's share of the arithmetic is then done once.
    const s = v128.load(source);
    for (let at = to; at < end; at += 16) v128.store(at, blendVector<Format>(op, s, v128.load(at)));
  } else {
    for (let at = to, from = source; at < end; at += 16, from += 16) {
      v128.store(at, blendVector<Format>(op, v128.load(from), v128.load(at)));
    }
  }
}

// @inline
function blendVector<Format>(op: Operator, s: v128, d: v128): v128 {
  if (formatOf<Format>() instanceof Bytes) {
    const sa = Bytes.alphas(s);
    if (op === Operator.SourceOver) {
      const kept = v128.xor(sa, i16x8.splat(255));
      return i8x16.add_sat_u(s, Bytes.join(i16x8.mul(Bytes.redBlue(d), kept), i16x8.mul(Bytes.greenAlpha(d), kept)));
    }
    const da = Bytes.alphas(d);
    const redBlue = composite<Format>(op, Bytes.redBlue(s), sa, Bytes.redBlue(d), da, i32x4.splat(0));
    const greenAlpha = composite<Format>(op, Bytes.greenAlpha(s), sa, Bytes.greenAlpha(d), da, i32x4.splat(-65536));
    return Bytes.join(redBlue, greenAlpha);
  } else {
    return composite<Format>(op, s, lastLane(s), d, lastLane(d), i32x4(0, 0, 0, -1));
  }
}

/** Channels of source and destination, and their alphas, in; sums of their products out, to be divided once. */
// @inline
function composite<Format>(op: Operator, s: v128, sa: v128, d: v128, da: v128, alphaLanes: v128): v128 {
  const f = formatOf<Format>();
  const sourceAlone = f.multiply(s, f.subtract(f.full, da));
  const destinationAlone = f.multiply(d, f.subtract(f.full, sa));
  const sourceInside = f.multiply(s, da);
  const destinationInside = f.multiply(d, sa);
  if (op === Operator.SourceOver) return f.add(f.multiply(s, f.full), destinationAlone);
  if (op === Operator.SourceAtop) return f.add(sourceInside, destinationAlone);
  if (op === Operator.SourceIn) return sourceInside;
  if (op === Operator.SourceOut) return sourceAlone;
  if (op === Operator.DestinationOver) return f.add(f.multiply(d, f.full), sourceAlone);
  if (op === Operator.DestinationAtop) return f.add(destinationInside, sourceAlone);
  if (op === Operator.DestinationIn) return destinationInside;
  if (op === Operator.DestinationOut) return destinationAlone;
  if (op === Operator.Copy) return f.multiply(s, f.full);
  if (op === Operator.Lighter) return f.multiply(f.min(f.add(s, d), f.max(d, f.full)), f.full);
  if (op === Operator.Xor) return f.add(sourceAlone, destinationAlone);

  // The standard's formulas for the blend modes, multiplied out so that they take the fewest products.
  if (op === Operator.Multiply) return f.add(sourceAlone, f.multiply(d, f.add(f.subtract(f.full, sa), s)));
  if (op === Operator.Screen) return f.add(f.multiply(s, f.full), f.multiply(d, f.subtract(f.full, s)));
  const sum = f.multiply(f.add(s, d), f.full);
  if (op === Operator.Darken) return f.subtract(sum, f.max(sourceInside, destinationInside));
  if (op === Operator.Lighten) return f.subtract(sum, f.min(sourceInside, destinationInside));
  if (op === Operator.Difference || op === Operator.Exclusion) {
    const shared = op === Operator.Difference ? f.min(sourceInside, destinationInside) : f.multiply(s, d);
    return f.subtract(f.subtract(sum, shared), v128.andnot(shared, alphaLanes));
  }
  const isBright = op === Operator.Overlay ? f.isGreater(f.add(d, d), da) : f.isGreater(f.add(s, s), sa);
  const excluded = f.add(sourceInside, f.multiply(d, f.subtract(sa, f.add(s, s))));
  return f.subtract(sum, v128.bitselect(f.subtract(f.multiply(sa, da), excluded), excluded, isBright));
}

/** The blend modes that divide, and so work on floats in either format. */
function blendStraight<Format>(op: Operator, source: usize, destination: usize, bytes: usize): void {
  const format = formatOf<Format>();
  for (let at: usize = 0; at < bytes; at += 1 << format.shift) {
    const s = scale(format.loadPixel(source + at), 1 / format.one);
    if (f32x4.extract_lane(s, 3) === 0) continue;
    const d = scale(format.loadPixel(destination + at), 1 / format.one);
    const sa = lastLane(s);
    const da = lastLane(d);
    const apart = f32x4.sub(f32x4.add(s, d), f32x4.add(f32x4.mul(s, da), f32x4.mul(d, sa)));
    const overlap = f32x4.mul(withAlpha(mixStraight(op, s, d), f32x4.splat(1)), f32x4.mul(sa, da));
    format.storePixel(destination + at, format.legalize(scale(f32x4.add(apart, overlap), format.one)));
  }
}

/** Cairo's operator: adds as much of the source as the destination's alpha has room for. */
function saturate<Format>(source: usize, destination: usize, bytes: usize): void {
  const format = formatOf<Format>();
  for (let at: usize = 0; at < bytes; at += 1 << format.shift) {
    const s = format.loadPixel(source + at);
    const d = format.loadPixel(destination + at);
    const room = format.one - f32x4.extract_lane(d, 3);
    const alpha = f32x4.extract_lane(s, 3);
    if (alpha > 0) format.storePixel(destination + at, format.legalize(f32x4.add(d, scale(s, min(room / alpha, 1)))));
  }
}

/** Premultiplied colour is already what shows over black, so only alpha changes. */
export function makeOpaque<Format>(start: usize, bytes: usize): void {
  for (let at = start; at < start + bytes; at += 16) {
    const pixels = v128.load(at);
    if (formatOf<Format>() instanceof Bytes) v128.store(at, v128.or(pixels, i32x4.splat(0xff << 24)));
    else v128.store(at, withAlpha(pixels, f32x4.splat(1)));
  }
}
