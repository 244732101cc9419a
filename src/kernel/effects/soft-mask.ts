import { Bytes } from "../pixels/formats";

/**
 * Multiplies 8-bit pixels by the alpha of as many others, or by their luminance. The weights are 0.2125, 0.7154 and
 * 0.0721, in 2¹⁴ths.
 */
export function applySoftMask(pixels: usize, mask: usize, count: i32, byLuminance: bool): void {
  const redBlueWeights = i32x4.splat(byLuminance ? 3482 | (1181 << 16) : 0);
  const greenAlphaWeights = i32x4.splat(byLuminance ? 11721 : 16384 << 16);
  for (let at: usize = 0; at < usize(count << 2); at += 16) {
    const through = v128.load(mask + at);
    const sums = i32x4.add(
      i32x4.dot_i16x8_s(Bytes.redBlue(through), redBlueWeights),
      i32x4.dot_i16x8_s(Bytes.greenAlpha(through), greenAlphaWeights),
    );
    const levels = i32x4.shr_u(i32x4.add(sums, i32x4.splat(8192)), 14);
    const shares = v128.or(levels, i32x4.shl(levels, 16));
    const group = v128.load(pixels + at);
    const redBlue = i16x8.mul(Bytes.redBlue(group), shares);
    v128.store(pixels + at, Bytes.join(redBlue, i16x8.mul(Bytes.greenAlpha(group), shares)));
  }
}
