import { ColorModel, ROW_BYTES } from "./abi";
import { component, frame } from "./frame";
import { upsampledRow } from "./upsample";

/** Rounded, for a factor under 1. */
// @inline
function scaled(values: v128, factor: f64): v128 {
  return i16x8.q15mulr_sat_s(values, i16x8.splat(<i16>(factor * 32768 + 0.5)));
}

/** One channel from inverted ink and inverted black. YCCK holds the ink itself, not inverted. */
// @inline
function underBlack(model: ColorModel, channel: v128, black: v128): v128 {
  const clamped = i16x8.min_s(i16x8.max_s(channel, i16x8.splat(0)), i16x8.splat(255));
  const product = i16x8.mul(model === ColorModel.Ycck ? i16x8.sub(i16x8.splat(255), clamped) : clamped, black);
  return i16x8.shr_u(i16x8.add(i16x8.add(product, i16x8.splat(1)), i16x8.shr_u(product, 8)), 8);
}

// @inline
function storePixels(to: usize, red: v128, green: v128, blue: v128): void {
  const redBlue = i8x16.narrow_i16x8_u(red, blue);
  const greenAlpha = i8x16.narrow_i16x8_u(green, i16x8.splat(255));
  const low = i8x16.shuffle(redBlue, greenAlpha, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
  const high = i8x16.shuffle(redBlue, greenAlpha, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
  v128.store(to, i16x8.shuffle(low, high, 0, 8, 1, 9, 2, 10, 3, 11));
  v128.store(to, i16x8.shuffle(low, high, 4, 12, 5, 13, 6, 14, 7, 15), 16);
}

// @inline
function convertRow(model: ColorModel, first: usize, second: usize, third: usize, fourth: usize, to: usize): void {
  for (let x = 0, width = frame.width; x < width; x += 8, to += 32) {
    let red = v128.load8x8_u(first + x);
    let green = v128.load8x8_u(second + x);
    let blue = v128.load8x8_u(third + x);
    if (model === ColorModel.YCbCr || model === ColorModel.Ycck) {
      const luma = red;
      const cb = i16x8.sub(green, i16x8.splat(128));
      const cr = i16x8.sub(blue, i16x8.splat(128));
      const fineGreen = i16x8.add(scaled(i16x8.shl(cb, 7), 0.344136), scaled(i16x8.shl(cr, 7), 0.714136));
      red = i16x8.add(i16x8.add(luma, cr), scaled(cr, 0.402));
      green = i16x8.sub(luma, scaled(fineGreen, 0.0078125));
      blue = i16x8.add(i16x8.add(luma, cb), scaled(cb, 0.772));
    }
    if (model >= ColorModel.Cmyk) {
      const black = v128.load8x8_u(fourth + x);
      red = underBlack(model, red, black);
      green = underBlack(model, green, black);
      blue = underBlack(model, blue, black);
    }
    storePixels(to, red, green, blue);
  }
}

/** Writes `count` rows of RGBA from row `top` on, and up to 28 bytes more. `work` has room for WORK_ROWS rows. */
export function planesToPixels(model: ColorModel, top: i32, count: i32, to: usize, work: usize): void {
  const spare = work + 4 * ROW_BYTES;
  for (let y = top; y < top + count; y++, to += frame.width * 4) {
    const first = upsampledRow(component(0), y, work, spare);
    const second = model === ColorModel.Grey ? first : upsampledRow(component(1), y, work + ROW_BYTES, spare);
    const third = model === ColorModel.Grey ? first : upsampledRow(component(2), y, work + 2 * ROW_BYTES, spare);
    const fourth = model < ColorModel.Cmyk ? first : upsampledRow(component(3), y, work + 3 * ROW_BYTES, spare);
    // The common case gets a loop without branches.
    if (model === ColorModel.YCbCr) convertRow(ColorModel.YCbCr, first, second, third, fourth, to);
    else convertRow(model, first, second, third, fourth, to);
  }
}
