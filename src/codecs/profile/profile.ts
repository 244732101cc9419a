import { pow } from "../../support/portable-math.ts";
import { ImageFault } from "../raster.ts";

/** From a stored value to linear light, both from 0 to 1. */
export type Curve = (value: number) => number;

/** Three rows of three. */
export type Matrix3 = readonly number[];

/** What a file's numbers mean as colours: the way from them to XYZ under D50, as in ICC. */
export type Profile = MatrixProfile | TableProfile;

export interface TableProfile {
  lookUp(rgb: readonly number[]): number[];
}

export interface MatrixProfile {
  readonly curves: readonly Curve[];
  readonly toXyz: Matrix3;
}

export const D50 = [0.9642, 1, 0.8249];
export const D65_CHROMATICITY = [0.3127, 0.329];

const BRADFORD = [0.8951, 0.2664, -0.1614, -0.7502, 1.7135, 0.0367, 0.0389, -0.0685, 1.0296];

export function multiply(a: Matrix3, b: Matrix3): Matrix3 {
  return a.map((_, i) => {
    const column = i % 3;
    const row = i - column;
    return a[row] * b[column] + a[row + 1] * b[column + 3] + a[row + 2] * b[column + 6];
  });
}

export function invert([a, b, c, d, e, f, g, h, i]: Matrix3): Matrix3 {
  const top = [e * i - f * h, c * h - b * i, b * f - c * e];
  const middle = [f * g - d * i, a * i - c * g, c * d - a * f];
  const bottom = [d * h - e * g, b * g - a * h, a * e - b * d];
  const determinant = a * top[0] + b * middle[0] + c * bottom[0];
  return [...top, ...middle, ...bottom].map((cofactor) => cofactor / determinant);
}

export function transform(matrix: Matrix3, [x, y, z]: readonly number[]): number[] {
  return [0, 3, 6].map((row) => matrix[row] * x + matrix[row + 1] * y + matrix[row + 2] * z);
}

const diagonal = ([x, y, z]: readonly number[]): Matrix3 => [x, 0, 0, 0, y, 0, 0, 0, z];
const whitePoint = (x: number, y: number): number[] => [x / y, 1, (1 - x - y) / y];

/** Bradford's chromatic adaptation from the white at chromaticity (x, y). */
export function adaptationToD50([x, y]: readonly number[]): Matrix3 {
  const from = transform(BRADFORD, whitePoint(x, y));
  const gains = transform(BRADFORD, D50).map((cone, i) => cone / from[i]);
  return multiply(invert(BRADFORD), multiply(diagonal(gains), BRADFORD));
}

/** From the chromaticities of red, green, blue and white. */
export function primariesToXyz([rx, ry, gx, gy, bx, by, wx, wy]: readonly number[]): Matrix3 {
  const primaries = [rx, gx, bx, ry, gy, by, 1 - rx - ry, 1 - gx - gy, 1 - bx - by];
  const strengths = transform(invert(primaries), whitePoint(wx, wy));
  const toXyz = multiply(adaptationToD50([wx, wy]), multiply(primaries, diagonal(strengths)));
  if (!toXyz.every(Number.isFinite)) throw new ImageFault("its primaries span no colours");
  return toXyz;
}

/** ICC's general form: (ax + b)^gamma + e from d on, and cx + f below. */
export function parametricCurve([gamma, a = 1, b = 0, c = 0, d = 0, e = 0, f = 0]: readonly number[]): Curve {
  return (x) => (x < d ? c * x + f : pow(Math.max(a * x + b, 0), gamma) + e);
}

export const powerCurve = (gamma: number): Curve => parametricCurve([gamma]);

export const SRGB_CURVE_PARAMETERS = [2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045];
export const SRGB_CURVE = parametricCurve(SRGB_CURVE_PARAMETERS);

export const SRGB_PRIMARIES = [0.64, 0.33, 0.3, 0.6, 0.15, 0.06, ...D65_CHROMATICITY];
export const DISPLAY_P3_PRIMARIES = [0.68, 0.32, 0.265, 0.69, 0.15, 0.06, ...D65_CHROMATICITY];

export function profileOf(curve: Curve, primaries: readonly number[]): MatrixProfile {
  return { curves: [curve, curve, curve], toXyz: primariesToXyz(primaries) };
}

export const SRGB = profileOf(SRGB_CURVE, SRGB_PRIMARIES);
export const DISPLAY_P3 = profileOf(SRGB_CURVE, DISPLAY_P3_PRIMARIES);
