// The way out of the gamma-correct pipeline: premultiplied linear floats to straight bytes. Every
// pixel read or encoded takes it, so it works on one channel of four pixels at a time.
import { toLevels } from "./transfer";
import { clampToUnit, ROUND_HALVES_UP, roundToInts, scale } from "./vector";

const lastGroup = memory.data(16, 16);

/** `dither` has an offset, in levels, for each pixel of a group. */
export function bytesFromLinear(from: usize, to: usize, width: i32, dither: v128): void {
  const end = to + (width << 2);
  const whole = to + ((width & ~3) << 2);
  for (let source = from, at = to; at < end; source += 64, at += 16) {
    v128.store(at < whole ? at : lastGroup, encodeGroup(source, dither));
  }
  for (let at = whole; at < end; at += 4) store<u32>(at, load<u32>(lastGroup + at - whole));
}

// @inline
function encodeGroup(source: usize, dither: v128): v128 {
  const firstRedGreen = v128.shuffle<f32>(v128.load(source), v128.load(source, 16), 0, 4, 1, 5);
  const firstBlueAlpha = v128.shuffle<f32>(v128.load(source), v128.load(source, 16), 2, 6, 3, 7);
  const lastRedGreen = v128.shuffle<f32>(v128.load(source, 32), v128.load(source, 48), 0, 4, 1, 5);
  const lastBlueAlpha = v128.shuffle<f32>(v128.load(source, 32), v128.load(source, 48), 2, 6, 3, 7);
  const alphas = clampToUnit(v128.shuffle<f64>(firstBlueAlpha, lastBlueAlpha, 1, 3));
  // What rounds to no alpha has no colour either.
  const shows = f32x4.ge(alphas, f32x4.splat(0.5 / 255));
  if (!v128.any_true(shows)) return shows;
  const perAlpha = f32x4.div(f32x4.splat(1), alphas);
  const red = encodeChannel(v128.shuffle<f64>(firstRedGreen, lastRedGreen, 0, 2), perAlpha, dither);
  const green = encodeChannel(v128.shuffle<f64>(firstRedGreen, lastRedGreen, 1, 3), perAlpha, dither);
  const blue = encodeChannel(v128.shuffle<f64>(firstBlueAlpha, lastBlueAlpha, 0, 2), perAlpha, dither);
  const alpha = roundToInts(scale(alphas, 255 * ROUND_HALVES_UP));
  const group = v128.or(v128.or(red, i32x4.shl(green, 8)), v128.or(i32x4.shl(blue, 16), i32x4.shl(alpha, 24)));
  return v128.and(group, shows);
}

// @inline
function encodeChannel(premultiplied: v128, perAlpha: v128, dither: v128): v128 {
  return roundToInts(f32x4.add(toLevels(clampToUnit(f32x4.mul(premultiplied, perAlpha))), dither));
}
