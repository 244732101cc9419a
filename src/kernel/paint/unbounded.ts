import { Coverage, formatOf } from "../pixels/formats";
import { addProduct } from "../pixels/vector";
import { blendRun } from "./blend";
import { RUN_PIXELS } from "./run";
import { shade } from "./shader";
import { blending, clipMask, target } from "./target";

const blended = memory.data(RUN_PIXELS * 16, 64);

/**
 * Blends the paint into every pixel of a box, for the operators under which a transparent source
 * changes the target. Coverage of 0 is not harmless here, so the clip interpolates the result.
 */
export function blendBox<Format>(left: i32, top: i32, right: i32, bottom: i32): void {
  const format = formatOf<Format>();
  for (let y = top; y < bottom; y++) {
    for (let x = left; x < right; x += RUN_PIXELS) {
      const count = min(right - x, RUN_PIXELS);
      const wholeGroups = (count + 3) & ~3;
      const pixels = target.row(y) + (x << format.shift);
      memory.copy(blended, pixels, count << format.shift);
      blendRun<Format>(shade<Format>(x, y, wholeGroups), false, blended, wholeGroups << format.shift);
      if (blending.isClipped) interpolate<Format>(pixels, clipMask.row(y) + (x << 1), count);
      else memory.copy(pixels, blended, count << format.shift);
    }
  }
}

function interpolate<Format>(pixels: usize, mask: usize, count: i32): void {
  const format = formatOf<Format>();
  for (let i = 0; i < count; i++) {
    if (load<u16>(mask + (i << 1)) === 0) continue;
    const share = f32x4.splat(f32x4.extract_lane(Coverage.load(mask + (i << 1)), 0));
    const before = format.loadPixel(pixels + (i << format.shift));
    const after = format.loadPixel(blended + (i << format.shift));
    const kept = f32x4.mul(before, f32x4.sub(f32x4.splat(1), share));
    format.storePixel(pixels + (i << format.shift), addProduct(kept, after, share));
  }
}
