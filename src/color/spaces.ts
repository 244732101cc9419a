import { pow } from "../support/portable-math.ts";
import type { Color, ColorSpace } from "./color.ts";

/** Rows of the matrices between linear sRGB and linear Display P3, from their primaries in CSS Color 4. */
export const SRGB_TO_P3 = [
  [0.82246196871436, 0.17753803128564, 0],
  [0.03319419885096, 0.96680580114904, 0],
  [0.01708263072112, 0.07239744066396, 0.91051992861492],
];
export const P3_TO_SRGB = [
  [1.22494017628056, -0.22494017628056, 0],
  [-0.04205695470969, 1.04205695470969, 0],
  [-0.01963755459033, -0.07863604555063, 1.09827360014096],
];

export function isLinear(space: ColorSpace): boolean {
  return space === "srgb-linear" || space === "display-p3-linear";
}

export function isDisplayP3(space: ColorSpace): boolean {
  return space === "display-p3" || space === "display-p3-linear";
}

export function linearFormOf(space: ColorSpace): ColorSpace {
  return isDisplayP3(space) ? "display-p3-linear" : "srgb-linear";
}

/** Most colours are 8-bit, so their results are kept. */
const linearLevels = new Float64Array(256);

export function toLinear(value: number): number {
  if (value < 0) return -toLinear(-value);
  if (value <= 0.04045) return value / 12.92;
  const level = Math.round(value * 255);
  if (level > 255 || level / 255 !== value) return pow((value + 0.055) / 1.055, 2.4);
  linearLevels[level] ||= pow((value + 0.055) / 1.055, 2.4);
  return linearLevels[level];
}

export function fromLinear(value: number): number {
  if (value < 0) return -fromLinear(-value);
  return value <= 0.0031308 ? value * 12.92 : 1.055 * pow(value, 1 / 2.4) - 0.055;
}

/** The same colour with its channels in `space`, unclamped. */
export function convertColor(color: Color, space: ColorSpace): Color {
  if (space === "srgb") return color;
  const { alpha } = color;
  const r = toLinear(color.red);
  const g = toLinear(color.green);
  const b = toLinear(color.blue);
  if (space === "srgb-linear") return { red: r, green: g, blue: b, alpha };
  const linear = SRGB_TO_P3.map((row) => row[0] * r + row[1] * g + row[2] * b);
  const [red, green, blue] = isLinear(space) ? linear : linear.map(fromLinear);
  return { red, green, blue, alpha };
}
