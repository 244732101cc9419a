import { forwardDct } from "./dct";
import { component, frame } from "./frame";

/** One unit's Y, Cb and Cr, as up to 16×16 floats each. */
const STRIDE: usize = 16 * 4;
const PLANE_BYTES: usize = 16 * STRIDE;
const PLANES = memory.data(3 * <i32>PLANE_BYTES, 16);
/** The last unit of a row, with its edge repeated. */
const EDGE = memory.data(16 * <i32>STRIDE, 16);

/** The weights below are in these parts of 1. Each channel's add up exactly, so grey has no colour. */
const UNIT: f32 = 32768;

// @inline
function premultiplied(channels: v128, alphas: v128): v128 {
  const product = i16x8.add(i16x8.mul(channels, alphas), i16x8.splat(128));
  return i16x8.shr_u(i16x8.add(product, i16x8.shr_u(product, 8)), 8);
}

/** JPEG has no alpha, and the canvas standard puts the pixels on black. */
export function putOnBlack(pixels: usize, end: usize): void {
  for (let at = pixels; at < end; at += 16) {
    const four = v128.load(at);
    if ((i8x16.bitmask(i8x16.eq(four, i8x16.splat(-1))) & 0x8888) === 0x8888) continue;
    const alphas = i8x16.swizzle(four, i8x16(3, -1, 3, -1, 7, -1, 7, -1, 11, -1, 11, -1, 15, -1, 15, -1));
    const green = i16x8.shl(premultiplied(greenAlpha(four), alphas), 8);
    v128.store(at, v128.or(premultiplied(redBlue(four), alphas), green));
  }
}

// @inline
function redBlue(pixels: v128): v128 {
  return v128.and(pixels, i16x8.splat(255));
}

// @inline
function greenAlpha(pixels: v128): v128 {
  return i16x8.shr_u(pixels, 8);
}

// @inline
function weighed(redsAndBlues: v128, greens: v128, red: i32, green: i32, blue: i32, scale: f32): v128 {
  const outer = i32x4.dot_i16x8_s(redsAndBlues, i32x4.splat((blue << 16) | (red & 0xffff)));
  const sum = i32x4.add(outer, i32x4.dot_i16x8_s(greens, i32x4.splat(green & 0xffff)));
  return f32x4.mul(f32x4.convert_i32x4_s(sum), f32x4.splat(scale / UNIT));
}

// @inline
function storeLuma(to: usize, pixels: v128): void {
  v128.store(to, f32x4.sub(weighed(redBlue(pixels), greenAlpha(pixels), 9798, 19235, 3735, 1), f32x4.splat(128)));
}

// @inline
function storeChroma(to: usize, redsAndBlues: v128, greens: v128, scale: f32): void {
  v128.store(to, weighed(redsAndBlues, greens, -5529, -10855, 16384, scale), PLANE_BYTES);
  v128.store(to, weighed(redsAndBlues, greens, 16384, -13720, -2664, scale), 2 * PLANE_BYTES);
}

// @inline
function sumsOfPairs(left: v128, right: v128): v128 {
  return i16x8.add(i32x4.shuffle(left, right, 0, 2, 4, 6), i32x4.shuffle(left, right, 1, 3, 5, 7));
}

/** 8×2 pixels, which give four samples of each chroma. */
// @inline
function splitAndHalve(from: usize, stride: usize, luma: usize, chroma: usize): void {
  const a = v128.load(from);
  const b = v128.load(from, 16);
  const c = v128.load(from + stride);
  const d = v128.load(from + stride, 16);
  storeLuma(luma, a);
  storeLuma(luma + 16, b);
  storeLuma(luma + STRIDE, c);
  storeLuma(luma + STRIDE + 16, d);
  const redsAndBlues = sumsOfPairs(i16x8.add(redBlue(a), redBlue(c)), i16x8.add(redBlue(b), redBlue(d)));
  const greens = sumsOfPairs(i16x8.add(greenAlpha(a), greenAlpha(c)), i16x8.add(greenAlpha(b), greenAlpha(d)));
  storeChroma(chroma, redsAndBlues, greens, 0.25);
}

function splitUnit(from: usize, stride: usize): void {
  if (frame.mostAcross === 2) {
    for (let y: usize = 0; y < 8; y++, from += 2 * stride) {
      splitAndHalve(from, stride, PLANES + 2 * y * STRIDE, PLANES + y * STRIDE);
      splitAndHalve(from + 32, stride, PLANES + 2 * y * STRIDE + 32, PLANES + y * STRIDE + 16);
    }
    return;
  }
  for (let to = PLANES; to < PLANES + 8 * STRIDE; to += STRIDE, from += stride) {
    for (let x: usize = 0; x < 32; x += 16) {
      const pixels = v128.load(from + x);
      storeLuma(to + x, pixels);
      storeChroma(to + x, redBlue(pixels), greenAlpha(pixels), 1);
    }
  }
}

/** Past the edge the last pixel repeats, which costs the fewest bits. */
function splitEdgeUnit(from: usize, stride: usize, columns: i32, side: i32): void {
  for (let y = 0; y < side; y++) {
    for (let x = 0; x < side; x++)
      store<u32>(EDGE + y * STRIDE + x * 4, load<u32>(from + y * stride + min(x, columns - 1) * 4));
  }
  splitUnit(EDGE, STRIDE);
}

/** Fills one row of units, 8 or 16 pixels square, from as many rows of RGBA. Alpha is not looked at. */
export function pixelsToBlocks(pixels: usize, unitRow: i32): void {
  const side = frame.mostAcross * 8;
  const stride = <usize>frame.width * 4;
  for (let unit = 0; unit < frame.unitsAcross; unit++) {
    const columns = frame.width - unit * side;
    if (columns >= side) splitUnit(pixels + unit * side * 4, stride);
    else splitEdgeUnit(pixels + unit * side * 4, stride, columns, side);
    for (let index = 0; index < 3; index++) {
      const to = component(index);
      const plane = PLANES + index * PLANE_BYTES;
      for (let y = 0; y < to.down; y++) {
        for (let x = 0; x < to.across; x++) {
          const block = to.blockAt(unit * to.across + x, unitRow * to.down + y);
          forwardDct(plane + (y * STRIDE + x * 4) * 8, STRIDE, to.scales, block);
        }
      }
    }
  }
}
