import { once } from "../../support/once.ts";
import { pixelWords } from "../raster.ts";
import { clampToUnit } from "./icc-curves.ts";
import {
  type Curve,
  DISPLAY_P3,
  invert,
  type Matrix3,
  type MatrixProfile,
  multiply,
  type Profile,
  SRGB,
  SRGB_CURVE,
  type TableProfile,
  transform,
} from "./profile.ts";

/** The colour spaces that 8-bit pixels come in. */
export type Gamut = "srgb" | "display-p3";

/** Changes RGBA bytes in place. */
type Recolor = (data: Uint8Array) => void;

export interface Conversion {
  readonly colorSpace: Gamut;
  /** Whether another target would give other pixels. */
  readonly dependsOnTarget: boolean;
  readonly apply: Recolor;
}

const leaveAlone: Recolor = () => {};

const GAMUTS: Record<Gamut, MatrixProfile> = { srgb: SRGB, "display-p3": DISPLAY_P3 };
/** Profiles of one space from different vendors differ by about this much, in rounding and in their white. */
const SAME_PRIMARIES = 0.001;
/** Steps of linear light: a twentieth of a level at the dark end, where they are coarsest. */
const LINEAR_STEPS = 65_535;
const ALPHA = 0xff << 24;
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
function byCurves({ curves }: MatrixProfile): Recolor {
  const toByte = linearToByte();
  const tables = curves.map((curve) => Uint8Array.from(byteToLinear(curve), (light) => toByte[Math.round(light)]));
  if (tables.every((table) => table.every((level, i) => level === i))) return leaveAlone;
  const [reds, greens, blues] = tables;
  return (data) => applyTables(pixelWords(data), reds, greens, blues);
}

function applyTables(pixels: Uint32Array, reds: Uint8Array, greens: Uint8Array, blues: Uint8Array): void {
  for (let i = 0; i < pixels.length; i++) {
    const pixel = pixels[i] | 0;
    pixels[i] =
      reds[pixel & 255] | (greens[(pixel >> 8) & 255] << 8) | (blues[(pixel >> 16) & 255] << 16) | (pixel & ALPHA);
  }
}

/** `light` is a whole number of steps. */
function encode(toByte: Uint8Array, light: number): number {
  return toByte[Math.min(Math.max(light, 0), LINEAR_STEPS)];
}

/** `shares` holds, for each channel and level in turn, what it adds to the linear red, green and blue. */
function applyShares(pixels: Uint32Array, shares: Int32Array, toByte: Uint8Array): void {
  for (let i = 0; i < pixels.length; i++) {
    const pixel = pixels[i] | 0;
    const red = 3 * (pixel & 255);
    const green = 3 * (256 + ((pixel >> 8) & 255));
    const blue = 3 * (512 + ((pixel >> 16) & 255));
    pixels[i] =
      encode(toByte, shares[red] + shares[green] + shares[blue]) |
      (encode(toByte, shares[red + 1] + shares[green + 1] + shares[blue + 1]) << 8) |
      (encode(toByte, shares[red + 2] + shares[green + 2] + shares[blue + 2]) << 16) |
      (pixel & ALPHA);
  }
}

function byMatrix(profile: MatrixProfile, fromXyz: Matrix3): Recolor {
  const lights = profile.curves.map(byteToLinear);
  const matrix = multiply(fromXyz, profile.toXyz);
  const shares = new Int32Array(3 * 256 * 3).map((_, i) => {
    const [channel, level] = [Math.floor(i / (3 * 256)), Math.floor(i / 3) & 255];
    return Math.round(matrix[3 * (i % 3) + channel] * lights[channel][level]);
  });
  return (data) => applyShares(pixelWords(data), shares, linearToByte());
}

/** Each node of the grid is looked up when a pixel first needs it. */
function byLookUp(profile: TableProfile, fromXyz: Matrix3): Recolor {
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
  const convert = (r: number, g: number, b: number): number => {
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
    return encode(toByte, red | 0) | (encode(toByte, green | 0) << 8) | (encode(toByte, blue | 0) << 16);
  };
  return (data) => {
    const pixels = pixelWords(data);
    for (let i = 0; i < pixels.length; i++) {
      pixels[i] = convert(data[4 * i], data[4 * i + 1], data[4 * i + 2]) | (pixels[i] & ALPHA);
    }
  };
}

/**
 * The way from a file's colours to a space that the renderer knows. Primaries of sRGB or Display P3
 * are kept. Any others go straight to `target`, since a stop in between would clip and round twice.
 */
export function conversionFor(profile: Profile | undefined, target: Gamut): Conversion {
  if (!profile || profile === SRGB) return { colorSpace: "srgb", dependsOnTarget: false, apply: leaveAlone };
  const fromXyz = invert(GAMUTS[target].toXyz);
  if ("lookUp" in profile) return { colorSpace: target, dependsOnTarget: true, apply: byLookUp(profile, fromXyz) };
  const own = gamutOf(profile);
  return {
    colorSpace: own ?? target,
    dependsOnTarget: !own,
    apply: own ? byCurves(profile) : byMatrix(profile, fromXyz),
  };
}
