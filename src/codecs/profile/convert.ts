import type { Pixels } from "../../color/pixels.ts";
import { once } from "../../support/once.ts";
import { pixelWords, type Raster } from "../raster.ts";
import { type Curve, DISPLAY_P3, invert, multiply, type Profile, SRGB, SRGB_CURVE } from "./profile.ts";

/** The colour spaces that 8-bit pixels come in. */
export type Gamut = "srgb" | "display-p3";

const GAMUTS: Record<Gamut, Profile> = { srgb: SRGB, "display-p3": DISPLAY_P3 };
/** Profiles of one space from different vendors differ by about this much, in rounding and in their white. */
const SAME_PRIMARIES = 0.001;
/** Steps of linear light: a twentieth of a level at the dark end, where they are coarsest. */
const LINEAR_STEPS = 65_535;

const linearToByte = once(() => {
  const table = new Uint8Array(LINEAR_STEPS + 1);
  for (let level = 1, from = 0; level <= 256; level++) {
    const to = Math.ceil(SRGB_CURVE((level - 0.5) / 255) * LINEAR_STEPS);
    table.fill(level - 1, from, to);
    from = to;
  }
  return table;
});

function byteToLinear(curve: Curve): Float64Array {
  return new Float64Array(256).map((_, level) => Math.min(Math.max(curve(level / 255) || 0, 0), 1) * LINEAR_STEPS);
}

/** The gamut that has the profile's primaries, if either has. */
export function gamutOf({ toXyz }: Profile): Gamut | undefined {
  const matches = (gamut: Gamut): boolean =>
    GAMUTS[gamut].toXyz.every((value, i) => Math.abs(value - toXyz[i]) < SAME_PRIMARIES);
  return (["srgb", "display-p3"] as const).find(matches);
}

/** For a profile whose primaries are already right. Mostly its curves are too, and nothing is done. */
function applyCurves(data: Uint8Array, { curves }: Profile): Uint8Array {
  const toByte = linearToByte();
  const tables = curves.map((curve) => Uint8Array.from(byteToLinear(curve), (light) => toByte[Math.round(light)]));
  if (tables.every((table) => table.every((level, i) => level === i))) return data;
  const [reds, greens, blues] = tables;
  const converted = data.slice();
  for (let i = 0; i < data.length; i += 4) {
    converted[i] = reds[data[i]];
    converted[i + 1] = greens[data[i + 1]];
    converted[i + 2] = blues[data[i + 2]];
  }
  return converted;
}

function applyProfile(data: Uint8Array, profile: Profile, gamut: Gamut): Uint8Array {
  const toByte = linearToByte();
  const encode = (light: number): number =>
    toByte[light > 0 ? (light < LINEAR_STEPS ? (light + 0.5) | 0 : LINEAR_STEPS) : 0];
  const [reds, greens, blues] = profile.curves.map(byteToLinear);
  const m = Float64Array.from(multiply(invert(GAMUTS[gamut].toXyz), profile.toXyz));
  const converted = new Uint8Array(data.length);
  const [from, to] = [pixelWords(data), pixelWords(converted)];
  for (let i = 0; i < from.length; i++) {
    const pixel = from[i];
    const red = reds[pixel & 255];
    const green = greens[(pixel >> 8) & 255];
    const blue = blues[(pixel >> 16) & 255];
    to[i] =
      encode(m[0] * red + m[1] * green + m[2] * blue) |
      (encode(m[3] * red + m[4] * green + m[5] * blue) << 8) |
      (encode(m[6] * red + m[7] * green + m[8] * blue) << 16) |
      (pixel & 0xff000000);
  }
  return converted;
}

/**
 * The raster's colours in a space that the renderer knows. Primaries of sRGB or Display P3 are kept.
 * Any others go straight to `target`, since a stop in between would clip and round them twice.
 */
export function convertRaster({ width, height, data, profile }: Raster, target: Gamut): Pixels<Uint8Array> {
  if (!profile) return { width, height, data, colorSpace: "srgb" };
  const own = gamutOf(profile);
  const converted = own ? applyCurves(data, profile) : applyProfile(data, profile, target);
  return { width, height, data: converted, colorSpace: own ?? target };
}
