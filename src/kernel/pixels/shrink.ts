import { Encoding } from "../abi";
import { staticRecord } from "../record";
import { Scratch } from "../scratch";
import { convertPixels } from "./convert";
import { Bytes, Floats, formatOf } from "./formats";
import { addProduct, scale } from "./vector";

const sums = staticRecord<Scratch>();
const converted = staticRecord<Scratch>();

/** Shrinks premultiplied pixels: each new one is the mean, in the new encoding, of the area it covers. */
export function shrinkPixels(
  from: usize,
  stride: usize,
  fromEncoding: i32,
  columns: i32,
  rows: i32,
  to: usize,
  toEncoding: i32,
  width: i32,
  height: i32,
): void {
  const isFloat = (toEncoding & Encoding.Float) !== 0;
  const rowsPerPixel = f64(rows) / f64(height);
  for (let y = 0; y < height; y++) {
    const line = sums.reserveZeroed((columns + 1) << 4);
    const top = f64(y) * rowsPerPixel;
    const bottom = top + rowsPerPixel;
    for (let row = i32(top); row < rows && f64(row) < bottom; row++) {
      let pixels = from + row * stride;
      if (fromEncoding !== toEncoding) {
        convertPixels(pixels, 0, fromEncoding, converted.reserve(columns << 4), 0, toEncoding, columns, 1, 0, 0);
        pixels = converted.start;
      }
      const share = f32((min<f64>(row + 1, bottom) - max<f64>(row, top)) / rowsPerPixel);
      if (isFloat) addRow<Floats>(line, pixels, columns, share);
      else addRow<Bytes>(line, pixels, columns, share);
    }
    if (isFloat) shrinkLine<Floats>(line, columns, to + ((y * width) << 4), width);
    else shrinkLine<Bytes>(line, columns, to + ((y * width) << 2), width);
  }
}

function addRow<Format>(line: usize, pixels: usize, columns: i32, share: f32): void {
  const format = formatOf<Format>();
  const shares = f32x4.splat(share);
  for (let x = 0; x < columns; x++) {
    const sum = line + (x << 4);
    v128.store(sum, addProduct(v128.load(sum), format.loadPixel(pixels + (x << format.shift)), shares));
  }
}

function shrinkLine<Format>(line: usize, columns: i32, to: usize, width: i32): void {
  const format = formatOf<Format>();
  const columnsPerPixel = f64(columns) / f64(width);
  let column = 0;
  let carried = f32x4.splat(0);
  for (let x = 0; x < width; x++) {
    // The column that the pixel's right side cuts is shared with the next pixel.
    const right = f64(x + 1) * columnsPerPixel;
    let sum = carried;
    for (const cut = min(i32(right), columns); column < cut; column++)
      sum = f32x4.add(sum, v128.load(line + (column << 4)));
    const taken = scale(v128.load(line + (column << 4)), f32(right - f64(column)));
    carried = f32x4.neg(taken);
    format.storePixel(
      to + (x << format.shift),
      format.legalize(scale(f32x4.add(sum, taken), f32(1 / columnsPerPixel))),
    );
  }
}
