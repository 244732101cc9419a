import type { Comparison } from "./compare.ts";
import { type Picture, premultiply } from "./picture.ts";

/** Real differences from red to yellow, and the noise that was allowed for in blue, on black. */
export function paintHeatMap(actual: Picture, expected: Picture, { width, height, excess }: Comparison): Picture {
  const [ours, theirs] = [premultiply(actual), premultiply(expected)];
  const data = new Uint8ClampedArray(4 * width * height);
  for (let at = 0; at < data.length; at += 4) {
    data[at + 3] = 255;
    if (excess[at / 4] > 0) {
      data[at] = 255;
      data[at + 1] = 40 + 0.8 * excess[at / 4];
      continue;
    }
    let noise = 0;
    for (let i = at; i < at + 4; i++) noise = Math.max(noise, Math.abs(ours[i] - theirs[i]));
    // The square root brings out the small values that most noise has.
    const strength = Math.sqrt(noise / 255);
    data.set([40 * strength, 170 * strength, 400 * strength], at);
  }
  return { width, height, data };
}
