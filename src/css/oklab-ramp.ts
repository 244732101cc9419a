// Loaded on first use.
import * as spaces from "@csstools/color-helpers";
import type { Color } from "../color/color.ts";
import type { ColorStop } from "../list/style.ts";
import { settleChannel } from "./css-color.ts";

/** A quarter of an 8-bit level. */
const TOLERANCE = 1 / 1024;
/** Shorter stretches are not divided, which bounds the number of stops added. */
const SHORTEST = 1 / 2048;
/** A curve can cross its chord in the middle, so each stretch is halved this often regardless. */
const LEAST_DEPTH = 3;

/** Adds stops until interpolating between them in sRGB follows the line between the given ones in Oklab. */
export function rampInOklab(stops: readonly ColorStop[]): ColorStop[] {
  const ramp = stops.slice(0, 1);
  const extendTo = (to: ColorStop, depth: number): void => {
    const from = ramp[ramp.length - 1];
    const middle = to.offset - from.offset > SHORTEST && mixInOklab(from.color, to.color);
    if (middle && (depth < LEAST_DEPTH || distanceFromMean(middle, from.color, to.color) > TOLERANCE)) {
      extendTo({ offset: (from.offset + to.offset) / 2, color: middle }, depth + 1);
      extendTo(to, depth + 1);
    } else ramp.push(to);
  };
  for (const stop of stops.slice(1)) extendTo(stop, 0);
  return ramp;
}

function toOklab({ red, green, blue }: Color): spaces.Color {
  return spaces.XYZ_D65_to_OKLab(spaces.sRGB_to_XYZ_D65([red, green, blue]));
}

function mixInOklab(first: Color, second: Color): Color {
  const other = toOklab(second);
  const mean = toOklab(first).map((part, index) => (part + other[index]) / 2) as spaces.Color;
  const [red, green, blue] = spaces.XYZ_D65_to_sRGB(spaces.OKLab_to_XYZ_D65(mean)).map(settleChannel);
  return { red, green, blue, alpha: (first.alpha + second.alpha) / 2 };
}

function distanceFromMean(middle: Color, first: Color, second: Color): number {
  const along = (channel: keyof Color): number => Math.abs(middle[channel] - (first[channel] + second[channel]) / 2);
  return Math.max(along("red"), along("green"), along("blue"));
}
