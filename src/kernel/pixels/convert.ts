// Converts pixels from one `Encoding` to another: the way in and out of every surface.
import { Encoding } from "../abi";
import { Bytes, formatOf } from "./formats";
import { bytesFromLinear } from "./from-linear";
import { fromLinear, toLinear } from "./transfer";
import {
  addProduct,
  clamp,
  clampToUnit,
  firstLane,
  lastLane,
  premultiply,
  ROUND_HALVES_UP,
  scale,
  secondLane,
  thirdLane,
  unpremultiply,
  withAlpha,
} from "./vector";

const RUN_PIXELS = 256;
/** The largest finite 16-bit float. */
const BRIGHTEST: f32 = 65504;
const LINEAR_SURFACE = Encoding.Float | Encoding.Premultiplied | Encoding.Linear;
/** Bayer's 4×4 matrix. */
const DITHER_ORDER = memory.data<u8>([0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5]);

/** Straight floats on their way through. */
const run = memory.data(RUN_PIXELS * 16, 64);
const dithers = memory.data(16, 16);
/** Three columns of four floats that take linear colour from one gamut to the other. */
export const gamutMatrix = memory.data(48, 16);

/** Converts a rectangle of pixels. (x, y) is where it lies on the canvas, which anchors the dither. */
export function convertPixels(
  from: usize,
  fromStride: usize,
  fromEncoding: i32,
  to: usize,
  toStride: usize,
  toEncoding: i32,
  width: i32,
  height: i32,
  x: i32,
  y: i32,
): void {
  const change = fromEncoding ^ toEncoding;
  const onlyAlphaChanges = change === Encoding.Premultiplied && (toEncoding & Encoding.Float) === 0;
  const leavesLinear = (change & ~Encoding.Dithered) === LINEAR_SURFACE && (toEncoding & LINEAR_SURFACE) === 0;
  for (let row = 0; row < height; row++) {
    const source = from + row * fromStride;
    const destination = to + row * toStride;
    const dither = ditherOffsets(toEncoding, x, y + row);
    let done = 0;
    if (leavesLinear) {
      done = width;
      bytesFromLinear(source, destination, width, dither);
    } else if (onlyAlphaChanges) {
      done = width & ~3;
      if (toEncoding & Encoding.Premultiplied) premultiplyBytes(source, destination, done << 2);
      else unpremultiplyBytes(source, destination, done << 2);
    }
    for (; done < width; done += RUN_PIXELS) {
      const bytes: usize = min(width - done, RUN_PIXELS) << 4;
      loadRun(source + (done << (fromEncoding & Encoding.Float ? 4 : 2)), fromEncoding, bytes);
      changeColorSpace(fromEncoding, toEncoding, bytes);
      storeRun(destination + (done << (toEncoding & Encoding.Float ? 4 : 2)), toEncoding, bytes, dither);
    }
  }
}

function premultiplyBytes(from: usize, to: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    let group = v128.load(from + at);
    if (!Bytes.isOpaque(group)) {
      const alphas = Bytes.alphas(group);
      const greenAndOne = v128.or(Bytes.greenAlpha(group), i32x4.splat(0xff << 16));
      group = Bytes.join(i16x8.mul(Bytes.redBlue(group), alphas), i16x8.mul(greenAndOne, alphas));
    }
    v128.store(to + at, group);
  }
}

// @inline
function unpremultiplyChannel(group: v128, shift: i32, factors: v128): v128 {
  const channel = f32x4.convert_i32x4_s(v128.and(shift > 0 ? i32x4.shr_u(group, shift) : group, i32x4.splat(255)));
  const rounded = f32x4.add(f32x4.pmin(f32x4.mul(channel, factors), f32x4.splat(255)), f32x4.splat(8388608));
  // Either way, the float's exponent is dropped.
  return shift > 0 ? i32x4.shl(rounded, shift) : v128.and(rounded, i32x4.splat(255));
}

function unpremultiplyBytes(from: usize, to: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    let group = v128.load(from + at);
    // Opaque and transparent pixels stay as they are. One test for both spares a mispredicted branch.
    if (v128.any_true(v128.and(i8x16.add(group, i32x4.splat(1 << 24)), i32x4.splat(0xfe << 24)))) {
      const alphas = f32x4.convert_i32x4_s(i32x4.shr_u(group, 24));
      const factors = f32x4.div(f32x4.splat(255 * ROUND_HALVES_UP), f32x4.pmax(alphas, f32x4.splat(1)));
      const redGreen = v128.or(unpremultiplyChannel(group, 0, factors), unpremultiplyChannel(group, 8, factors));
      group = v128.or(
        redGreen,
        v128.or(unpremultiplyChannel(group, 16, factors), v128.and(group, i32x4.splat(0xff << 24))),
      );
    }
    v128.store(to + at, group);
  }
}

function loadRun(from: usize, encoding: i32, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    let pixel: v128;
    if (encoding & Encoding.Float) {
      pixel = v128.load(from + at);
      pixel = clamp(
        v128.and(pixel, f32x4.eq(pixel, pixel)),
        f32x4(-BRIGHTEST, -BRIGHTEST, -BRIGHTEST, 0),
        f32x4(BRIGHTEST, BRIGHTEST, BRIGHTEST, 1),
      );
    } else {
      pixel = scale(formatOf<Bytes>().loadPixel(from + (at >> 2)), 1.0 / 255);
    }
    v128.store(run + at, encoding & Encoding.Premultiplied ? unpremultiply(pixel) : pixel);
  }
}

function changeColorSpace(from: i32, to: i32, bytes: usize): void {
  const end = run + bytes;
  const changesGamut = ((from ^ to) & Encoding.DisplayP3) !== 0;
  if (!changesGamut && ((from ^ to) & Encoding.Linear) === 0) return;
  if ((from & Encoding.Linear) === 0) for (let at = run; at < end; at += 16) v128.store(at, toLinear(v128.load(at)));
  if (changesGamut) for (let at = run; at < end; at += 16) v128.store(at, changeGamut(v128.load(at)));
  if ((to & Encoding.Linear) === 0) for (let at = run; at < end; at += 16) v128.store(at, fromLinear(v128.load(at)));
}

// @inline
function changeGamut(pixel: v128): v128 {
  const redGreen = addProduct(
    f32x4.mul(v128.load(gamutMatrix), firstLane(pixel)),
    v128.load(gamutMatrix, 16),
    secondLane(pixel),
  );
  return withAlpha(addProduct(redGreen, v128.load(gamutMatrix, 32), thirdLane(pixel)), pixel);
}

/** The offsets stay inside half a level, so a colour that 8 bits can hold is left as it is. */
// @inline
function ditherOffsets(encoding: i32, x: i32, y: i32): v128 {
  const ranks = rotr<u32>(load<u32>(DITHER_ORDER + ((y & 3) << 2)), (x & 3) << 3);
  const floats = f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(i32x4.splat(ranks))));
  return scale(f32x4.sub(floats, f32x4.splat(7.5)), encoding & Encoding.Dithered ? 1.0 / 16 : 0);
}

function storeRun(to: usize, encoding: i32, bytes: usize, dither: v128): void {
  v128.store(dithers, dither);
  for (let at: usize = 0; at < bytes; at += 16) {
    let pixel = v128.load(run + at);
    if (encoding & Encoding.Opaque) pixel = withAlpha(pixel, f32x4.splat(1));
    if ((encoding & Encoding.Float) === 0) pixel = clampToUnit(pixel);
    if (encoding & Encoding.Premultiplied) pixel = premultiply(pixel);
    if (encoding & Encoding.Float) {
      v128.store(to + at, pixel);
    } else {
      // What rounds to no alpha has no colour either.
      const shows = f32x4.ge(lastLane(pixel), f32x4.splat(0.5 / 255));
      const offset = withAlpha(v128.load32_splat(dithers + ((at >> 2) & 12)), f32x4.splat(0));
      const levels = addProduct(offset, pixel, f32x4.splat(255 * ROUND_HALVES_UP));
      formatOf<Bytes>().storePixel(to + (at >> 2), v128.and(levels, shows));
    }
  }
}
