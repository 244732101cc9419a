// Operations on each pixel of a layer by itself.
import { Storage } from "../abi";
import { Bytes, Floats, formatOf } from "../pixels/formats";
import {
  addProduct,
  clampToUnit,
  firstLane,
  lastLane,
  premultiply,
  scale,
  secondLane,
  thirdLane,
  unpremultiply,
} from "../pixels/vector";

/** The matrix is five columns of four floats, for red, green, blue, alpha and 1. It works on straight colour. */
export function applyColorMatrix(pixels: usize, storage: Storage, count: i32, matrix: usize): void {
  if (storage === Storage.Bytes) recolor<Bytes>(pixels, count, matrix);
  else recolor<Floats>(pixels, count, matrix);
}

function recolor<Format>(pixels: usize, count: i32, matrix: usize): void {
  const format = formatOf<Format>();
  for (let at = pixels; at < pixels + (count << format.shift); at += 1 << format.shift) {
    const color = unpremultiply(scale(format.loadPixel(at), 1 / format.one));
    let result = addProduct(v128.load(matrix, 64), v128.load(matrix), firstLane(color));
    result = addProduct(result, v128.load(matrix, 16), secondLane(color));
    result = addProduct(result, v128.load(matrix, 32), thirdLane(color));
    result = addProduct(result, v128.load(matrix, 48), lastLane(color));
    format.storePixel(at, scale(premultiply(clampToUnit(result)), format.one));
  }
}

/** Copies the alpha of tightly packed pixels into a mask whose rows are `maskWidth` long. */
export function extractAlpha(
  pixels: usize,
  storage: Storage,
  width: i32,
  height: i32,
  mask: usize,
  maskWidth: i32,
): void {
  for (let y = 0; y < height; y++) {
    const to = mask + ((y * maskWidth) << 1);
    if (storage === Storage.Bytes) {
      const from = pixels + ((y * width) << 2);
      for (let x = 0; x < width; x++) store<u16>(to + (x << 1), u32(load<u8>(from + (x << 2), 3)) * 257);
    } else {
      const from = pixels + ((y * width) << 4);
      for (let x = 0; x < width; x++)
        store<u16>(to + (x << 1), min(u32(load<f32>(from + (x << 4), 12) * 65535 + 0.5), 65535));
    }
  }
}
