// Operations on each pixel by itself. Drawings are mostly flat, so a pixel like the last takes the last result.
import {
  addProduct,
  clampToUnit,
  firstLane,
  lastLane,
  premultiply,
  roundToInts,
  scale,
  secondLane,
  thirdLane,
  unpremultiply,
} from "../pixels/vector";
import { TABLE_STEPS } from "./abi";
import { loadPixel, storePixel } from "./plane";

/** Widens the bytes at the start of a plane, in place. */
export function fromBytes(plane: usize, count: i32): void {
  for (let i = (count - 1) & ~1; i >= 0; i -= 2) {
    v128.store(plane + (i << 3), i16x8.mul(v128.load8x8_u(plane + (i << 2)), i16x8.splat(257)));
  }
}

/** Narrows a plane to bytes, in place. A rounded division by 257 is (v + 128 − ((v + 128) >> 8)) >> 8. */
export function toBytes(plane: usize, count: i32): void {
  for (let i = 0; i < count; i += 2) {
    const raised = i16x8.add_sat_u(v128.load(plane + (i << 3)), i16x8.splat(128));
    const levels = i16x8.shr_u(i16x8.sub(raised, i16x8.shr_u(raised, 8)), 8);
    v128.store64_lane(plane + (i << 2), i8x16.narrow_i16x8_u(levels, levels), 0);
  }
}

export function fill(plane: usize, count: i32, red: f32, green: f32, blue: f32, alpha: f32): void {
  storePixel(plane, premultiply(clampToUnit(f32x4(red, green, blue, alpha))));
  const pair = v128.load64_splat(plane);
  for (let at = plane; at < plane + (count << 3); at += 16) v128.store(at, pair);
}

/** The matrix is five columns of four floats, for red, green, blue, alpha and 1. */
export function recolor(plane: usize, count: i32, matrix: usize): void {
  mapColors(plane, count, matrix, false);
}

/** There is a table of floats for each channel. */
export function lookUp(plane: usize, count: i32, tables: usize): void {
  mapColors(plane, count, tables, true);
}

// @inline
function mapColors(plane: usize, count: i32, numbers: usize, isTable: bool): void {
  let last = ~load<u64>(plane);
  let lastResult: u64 = 0;
  for (let at = plane; at < plane + (count << 3); at += 8) {
    const pixel = load<u64>(at);
    if (pixel === last) {
      store<u64>(at, lastResult);
      continue;
    }
    const color = clampToUnit(unpremultiply(loadPixel(at)));
    storePixel(at, premultiply(clampToUnit(isTable ? throughTables(color, numbers) : throughMatrix(color, numbers))));
    last = pixel;
    lastResult = load<u64>(at);
  }
}

// @inline
function throughMatrix(color: v128, matrix: usize): v128 {
  let result = addProduct(v128.load(matrix, 64), v128.load(matrix), firstLane(color));
  result = addProduct(result, v128.load(matrix, 16), secondLane(color));
  result = addProduct(result, v128.load(matrix, 32), thirdLane(color));
  return addProduct(result, v128.load(matrix, 48), lastLane(color));
}

// @inline
function throughTables(color: v128, tables: usize): v128 {
  const starts = i32x4.mul(i32x4(0, 1, 2, 3), i32x4.splat(TABLE_STEPS + 1));
  const offsets = i32x4.shl(i32x4.add(roundToInts(scale(color, f32(TABLE_STEPS))), starts), 2);
  let result = v128.load32_zero(tables + i32x4.extract_lane(offsets, 0));
  result = v128.load32_lane(tables + i32x4.extract_lane(offsets, 1), result, 1);
  result = v128.load32_lane(tables + i32x4.extract_lane(offsets, 2), result, 2);
  return v128.load32_lane(tables + i32x4.extract_lane(offsets, 3), result, 3);
}
