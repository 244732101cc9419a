import type { Pixels } from "../../color/pixels.ts";
import { once } from "../../support/once.ts";
import { pixelWords, type Raster } from "../raster.ts";
import { clampToUnit } from "./icc-curves.ts";
import {
  type Curve,
  DISPLAY_P3,
  invert,
  type Matrix3,
  type MatrixProfile,
  multiply,
  SRGB,
  SRGB_CURVE,
  type TableProfile,
  transform,
} from "./profile.ts";

/** The colour spaces that 8-bit pixels come in. */
export type Gamut = "srgb" | "display-p3";

const GAMUTS: Record<Gamut, MatrixProfile> = { srgb: SRGB, "display-p3": DISPLAY_P3 };
/** Profiles of one space from different vendors differ by about this much, in rounding and in their white. */
const SAME_PRIMARIES = 0.001;
/** Steps of linear light: a twentieth of a level at the dark end, where they are coarsest. */
const LINEAR_STEPS = 65_535;
/** A table profile is sampled at every fifth level. Interpolating between those errs by a fifth of a level. */
const NODE_SPACING = 5;
const NODES_PER_SIDE = 255 / NODE_SPACING + 1;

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
  return new Float64Array(256).map((_, level) => clampToUnit(curve(level / 255)) * LINEAR_STEPS);
}

/** The gamut that has the profile's primaries, if either has. */
function gamutOf({ toXyz }: MatrixProfile): Gamut | undefined {
  const matches = (gamut: Gamut): boolean =>
    GAMUTS[gamut].toXyz.every((value, i) => Math.abs(value - toXyz[i]) < SAME_PRIMARIES);
  return (["srgb", "display-p3"] as const).find(matches);
}

/** For a profile whose primaries are already right. Mostly its curves are too, and nothing is done. */
function applyCurves(data: Uint8Array, { curves }: MatrixProfile): Uint8Array {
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

function encode(toByte: Uint8Array, light: number): number {
  return toByte[light > 0 ? (light < LINEAR_STEPS ? (light + 0.5) | 0 : LINEAR_STEPS) : 0];
}

/** `convert` leaves alpha out. Runs of one colour are converted once. */
function mapColors(data: Uint8Array, convert: (red: number, green: number, blue: number) => number): Uint8Array {
  const converted = new Uint8Array(data.length);
  const [from, to] = [pixelWords(data), pixelWords(converted)];
  for (let i = 0, last = -1, result = 0; i < from.length; i++) {
    const color = from[i] & 0xffffff;
    if (color !== last) result = convert(color & 255, (color >> 8) & 255, color >> 16);
    last = color;
    to[i] = result | (from[i] & 0xff000000);
  }
  return converted;
}

function applyMatrix(data: Uint8Array, profile: MatrixProfile, fromXyz: Matrix3): Uint8Array {
  const toByte = linearToByte();
  const [reds, greens, blues] = profile.curves.map(byteToLinear);
  const matrix = Float64Array.from(multiply(fromXyz, profile.toXyz));
  const channel = (row: number, red: number, green: number, blue: number): number =>
    encode(toByte, matrix[row] * reds[red] + matrix[row + 1] * greens[green] + matrix[row + 2] * blues[blue]);
  return mapColors(data, (r, g, b) => channel(0, r, g, b) | (channel(3, r, g, b) << 8) | (channel(6, r, g, b) << 16));
}

/** Each node of the grid is looked up when a pixel first needs it. */
function applyTable(data: Uint8Array, profile: TableProfile, fromXyz: Matrix3): Uint8Array {
  const toByte = linearToByte();
  const nodes = new Float32Array(3 * NODES_PER_SIDE * NODES_PER_SIDE * NODES_PER_SIDE).fill(Number.NaN);
  const nodeAt = (x: number, y: number, z: number): number => {
    const at = 3 * ((x * NODES_PER_SIDE + y) * NODES_PER_SIDE + z);
    if (Number.isNaN(nodes[at])) {
      const light = transform(fromXyz, profile.lookUp([x, y, z].map((node) => (node * NODE_SPACING) / 255)));
      for (let i = 0; i < 3; i++) nodes[at + i] = light[i] * LINEAR_STEPS || 0;
    }
    return at;
  };
  // Tetrahedral interpolation, as five equal parts: each rounds the colour to a node with its own threshold.
  return mapColors(data, (r, g, b) => {
    let [red, green, blue] = [0, 0, 0];
    for (let bias = 0; bias < NODE_SPACING; bias++) {
      const at = nodeAt(
        ((r + bias) / NODE_SPACING) | 0,
        ((g + bias) / NODE_SPACING) | 0,
        ((b + bias) / NODE_SPACING) | 0,
      );
      red += nodes[at] / NODE_SPACING;
      green += nodes[at + 1] / NODE_SPACING;
      blue += nodes[at + 2] / NODE_SPACING;
    }
    return encode(toByte, red) | (encode(toByte, green) << 8) | (encode(toByte, blue) << 16);
  });
}

/** Whether `convertRaster` gives different pixels for different targets. */
export function dependsOnTarget({ profile }: Raster): boolean {
  return profile !== undefined && ("lookUp" in profile || !gamutOf(profile));
}

/**
 * The raster's colours in a space that the renderer knows. Primaries of sRGB or Display P3 are kept.
 * Any others go straight to `target`, since a stop in between would clip and round them twice.
 */
export function convertRaster({ width, height, data, profile }: Raster, target: Gamut): Pixels<Uint8Array> {
  if (!profile) return { width, height, data, colorSpace: "srgb" };
  const fromXyz = invert(GAMUTS[target].toXyz);
  if ("lookUp" in profile) return { width, height, data: applyTable(data, profile, fromXyz), colorSpace: target };
  const own = gamutOf(profile);
  const converted = own ? applyCurves(data, profile) : applyMatrix(data, profile, fromXyz);
  return { width, height, data: converted, colorSpace: own ?? target };
}
