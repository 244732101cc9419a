// Resampling with any filter and wrap, in floats. Taps are worked out for four pixels at a time.
import { Sampling, Wrap } from "../abi";
import { Floats, formatOf } from "../pixels/formats";
import { addProduct, firstLane, lastLane, roundToInts, scale, secondLane, thirdLane } from "../pixels/vector";
import {
  areInside,
  byteOffsets,
  catmullRom,
  columnWeights,
  findWeights,
  firstTexels,
  innerTapCount,
  MOST_TAPS,
  rowWeights,
  sumAcross,
  sumBothWays,
} from "./image-bicubic";
import { shaded } from "./run";
import { Axis, across, down, MOST_STRIP_STEP, strip, texture } from "./texture";

/** A tap is four weights and then four byte offsets, one for each pixel of the group. */
const TAP_BYTES = 32;

const columnTaps = memory.data(MOST_TAPS * 32, 16);
const rowTaps = memory.data(MOST_TAPS * 32, 16);
/** For each pixel of a group: where its first texel is, and what makes its weights add up to 1. */
const corners = memory.data(16, 16);
const norms = memory.data(16, 16);

// @inline
function tapCount(sampling: Sampling, axis: Axis): i32 {
  return sampling === Sampling.Bilinear ? 2 : 2 * i32(ceil(axis.spread * 2));
}

/** Returns the sum of each pixel's weights. */
// @inline
function findTaps(sampling: Sampling, axis: Axis, centres: v128, count: i32, taps: usize): v128 {
  const whole = f32x4.floor(centres);
  // Coordinates too large to have a fraction, or not finite, sit on a texel.
  const fraction = f32x4.pmax(f32x4.splat(0), f32x4.sub(centres, whole));
  let step = f32x4.splat(-f32((count >> 1) - 1));
  const perSpread: f32 = 1 / axis.spread;
  let total = f32x4.splat(0);
  for (let tap = taps; tap < taps + count * TAP_BYTES; tap += TAP_BYTES) {
    const distance = f32x4.abs(f32x4.sub(step, fraction));
    const weights =
      sampling === Sampling.Bilinear ? f32x4.sub(f32x4.splat(1), distance) : catmullRom(scale(distance, perSpread));
    const texel = f32x4.add(whole, step);
    v128.store(tap, axis.wrap === Wrap.Fade ? v128.and(weights, axis.shows(texel)) : weights);
    v128.store(tap, axis.offsets(texel), 16);
    total = f32x4.add(total, weights);
    step = f32x4.add(step, f32x4.splat(1));
  }
  return total;
}

// @inline
function addTap<Format>(sum: v128, row: usize, tap: usize): v128 {
  return addProduct(sum, formatOf<Format>().loadPixel(row + load<usize>(tap, 16)), v128.load32_splat(tap));
}

/** (u, v) is the first pixel's position, measured from the centre of texel (0, 0). */
export function shadeFiltered<Format>(sampling: Sampling, u: f32, v: f32, stepU: f32, stepV: f32, count: i32): void {
  if (stepV === 0 && abs(stepU) <= MOST_STRIP_STEP && across.wrap === Wrap.Clamp) {
    shadeAlongRow<Format>(sampling, u, v, stepU, count);
    return;
  }
  const columnCount = innerTapCount(across);
  const rowCount = innerTapCount(down);
  // With constant counts, the commonest filters get loops of their own.
  if (columnCount === 4 && rowCount === 4) shadeAnyWay<Format>(sampling, u, v, stepU, stepV, count, 4, 4);
  else if (columnCount === 5 && rowCount === 5) shadeAnyWay<Format>(sampling, u, v, stepU, stepV, count, 5, 5);
  else shadeAnyWay<Format>(sampling, u, v, stepU, stepV, count, columnCount, rowCount);
}

// @inline
function shadeAnyWay<Format>(
  sampling: Sampling,
  u: f32,
  v: f32,
  stepU: f32,
  stepV: f32,
  count: i32,
  columnCount: i32,
  rowCount: i32,
): void {
  const format = formatOf<Format>();
  const stride = down.stride;
  let pixels = f32x4(0, 1, 2, 3);
  for (let i = 0; i < count; i += 4, pixels = f32x4.add(pixels, f32x4.splat(4))) {
    const group = shaded + (i << format.shift);
    const us = addProduct(f32x4.splat(u), pixels, f32x4.splat(stepU));
    const vs = addProduct(f32x4.splat(v), pixels, f32x4.splat(stepV));
    const columns = firstTexels(across, us);
    const rows = firstTexels(down, vs);
    if (sampling !== Sampling.Bicubic || !areInside(across, columns, columnCount) || !areInside(down, rows, rowCount)) {
      shadeAnyGroup<Format>(sampling, us, vs, group);
      continue;
    }
    const columnTotals = findWeights(across, f32x4.sub(us, columns), columnCount, columnWeights);
    const rowTotals = findWeights(down, f32x4.sub(vs, rows), rowCount, rowWeights);
    v128.store(norms, f32x4.div(f32x4.splat(1), f32x4.mul(columnTotals, rowTotals)));
    v128.store(corners, i32x4.add(byteOffsets(columns, across.stride), byteOffsets(rows, down.stride)));
    for (let pixel = 0; pixel < 4; pixel++) {
      const corner = texture.texels + load<usize>(corners + (pixel << 2));
      const sum = sumBothWays<Format>(corner, stride, pixel, columnCount, rowCount);
      format.storePixel(
        group + (pixel << format.shift),
        format.legalize(f32x4.mul(sum, v128.load32_splat(norms + (pixel << 2)))),
      );
    }
  }
}

function shadeAnyGroup<Format>(sampling: Sampling, us: v128, vs: v128, group: usize): void {
  const format = formatOf<Format>();
  const columnCount = tapCount(sampling, across);
  const rowCount = tapCount(sampling, down);
  const columnTotals = findTaps(sampling, across, us, columnCount, columnTaps);
  const rowTotals = findTaps(sampling, down, vs, rowCount, rowTaps);
  const shares = f32x4.div(f32x4.mul(across.coverage(us), down.coverage(vs)), f32x4.mul(columnTotals, rowTotals));
  let a = f32x4.splat(0);
  let b = a;
  let c = a;
  let d = a;
  for (let rowTap = rowTaps; rowTap < rowTaps + rowCount * TAP_BYTES; rowTap += TAP_BYTES) {
    const rowA = texture.texels + load<usize>(rowTap, 16);
    const rowB = texture.texels + load<usize>(rowTap, 20);
    const rowC = texture.texels + load<usize>(rowTap, 24);
    const rowD = texture.texels + load<usize>(rowTap, 28);
    let sumA = f32x4.splat(0);
    let sumB = sumA;
    let sumC = sumA;
    let sumD = sumA;
    for (let tap = columnTaps; tap < columnTaps + columnCount * TAP_BYTES; tap += TAP_BYTES) {
      sumA = addTap<Format>(sumA, rowA, tap);
      sumB = addTap<Format>(sumB, rowB, tap + 4);
      sumC = addTap<Format>(sumC, rowC, tap + 8);
      sumD = addTap<Format>(sumD, rowD, tap + 12);
    }
    const weights = f32x4.mul(v128.load(rowTap), shares);
    a = addProduct(a, sumA, firstLane(weights));
    b = addProduct(b, sumB, secondLane(weights));
    c = addProduct(c, sumC, thirdLane(weights));
    d = addProduct(d, sumD, lastLane(weights));
  }
  format.storeGroup(group, format.legalize(a), format.legalize(b), format.legalize(c), format.legalize(d));
}

/** All pixels have the same taps down, so the filter is applied down once, into a strip of floats, and then across. */
function shadeAlongRow<Format>(sampling: Sampling, u: f32, v: f32, step: f32, count: i32): void {
  const format = formatOf<Format>();
  const columnCount = tapCount(sampling, across);
  const lastU = u + f32(count - 1) * step;
  const reach = f32(columnCount >> 1);
  const ends = across.offsets(f32x4(floor(min(u, lastU)) - reach, floor(max(u, lastU)) + reach + 1, 0, 0));
  const first = i32x4.extract_lane(ends, 0);
  fillStrip<Format>(sampling, v, first, i32x4.extract_lane(ends, 1));
  const toFloats = 4 - format.shift;
  const origin = strip - (first << toFloats);
  const innerCount = innerTapCount(across);
  let pixels = f32x4(0, 1, 2, 3);
  for (let i = 0; i < count; i += 4) {
    const us = addProduct(f32x4.splat(u), pixels, f32x4.splat(step));
    const columns = firstTexels(across, us);
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    let totals: v128;
    if (sampling === Sampling.Bicubic && areInside(across, columns, innerCount)) {
      totals = findWeights(across, f32x4.sub(us, columns), innerCount, columnWeights);
      const starts = i32x4.add(i32x4.shl(roundToInts(columns), 4), i32x4.splat(i32(origin)));
      a = sumAcross<Floats>(i32x4.extract_lane(starts, 0), columnWeights, innerCount);
      b = sumAcross<Floats>(i32x4.extract_lane(starts, 1), columnWeights + 4, innerCount);
      c = sumAcross<Floats>(i32x4.extract_lane(starts, 2), columnWeights + 8, innerCount);
      d = sumAcross<Floats>(i32x4.extract_lane(starts, 3), columnWeights + 12, innerCount);
    } else {
      totals = findTaps(sampling, across, us, columnCount, columnTaps);
      for (let tap = columnTaps; tap < columnTaps + columnCount * TAP_BYTES; tap += TAP_BYTES) {
        a = addProduct(a, v128.load(origin + (load<usize>(tap, 16) << toFloats)), v128.load32_splat(tap));
        b = addProduct(b, v128.load(origin + (load<usize>(tap, 20) << toFloats)), v128.load32_splat(tap, 4));
        c = addProduct(c, v128.load(origin + (load<usize>(tap, 24) << toFloats)), v128.load32_splat(tap, 8));
        d = addProduct(d, v128.load(origin + (load<usize>(tap, 28) << toFloats)), v128.load32_splat(tap, 12));
      }
    }
    const shares = f32x4.div(f32x4.splat(1), totals);
    format.storeGroup(
      shaded + (i << format.shift),
      format.legalize(f32x4.mul(a, firstLane(shares))),
      format.legalize(f32x4.mul(b, secondLane(shares))),
      format.legalize(f32x4.mul(c, thirdLane(shares))),
      format.legalize(f32x4.mul(d, lastLane(shares))),
    );
    pixels = f32x4.add(pixels, f32x4.splat(4));
  }
}

/** `first` and `last` are byte offsets along a row of texels. */
// @inline
function fillStrip<Format>(sampling: Sampling, v: f32, first: i32, last: i32): void {
  const format = formatOf<Format>();
  const rowCount = tapCount(sampling, down);
  const norm = f32x4.div(down.coverage(f32x4.splat(v)), findTaps(sampling, down, f32x4.splat(v), rowCount, rowTaps));
  for (let column = first, to = strip; column <= last; column += 4 << format.shift, to += 64) {
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let tap = rowTaps; tap < rowTaps + rowCount * TAP_BYTES; tap += TAP_BYTES) {
      const from = texture.texels + load<usize>(tap, 16) + column;
      const weight = f32x4.mul(v128.load(tap), norm);
      a = addProduct(a, format.loadPixel(from), weight);
      b = addProduct(b, format.loadPixel(from + (1 << format.shift)), weight);
      c = addProduct(c, format.loadPixel(from + (2 << format.shift)), weight);
      d = addProduct(d, format.loadPixel(from + (3 << format.shift)), weight);
    }
    formatOf<Floats>().storeGroup(to, a, b, c, d);
  }
}
