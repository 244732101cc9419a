// The code points of ITU-T H.273, as PNG's cICP chunk holds them.
import {
  type Curve,
  D65_CHROMATICITY,
  DISPLAY_P3_PRIMARIES,
  type Profile,
  parametricCurve,
  powerCurve,
  profileOf,
  SRGB_CURVE,
  SRGB_PRIMARIES,
} from "./profile.ts";

const ILLUMINANT_C = [0.31, 0.316];
const SMPTE_170M = [0.63, 0.34, 0.31, 0.595, 0.155, 0.07, ...D65_CHROMATICITY];

const PRIMARIES: Record<number, number[] | undefined> = {
  1: SRGB_PRIMARIES,
  4: [0.67, 0.33, 0.21, 0.71, 0.14, 0.08, ...ILLUMINANT_C],
  5: [0.64, 0.33, 0.29, 0.6, 0.15, 0.06, ...D65_CHROMATICITY],
  6: SMPTE_170M,
  7: SMPTE_170M,
  8: [0.681, 0.319, 0.243, 0.692, 0.145, 0.049, ...ILLUMINANT_C],
  9: [0.708, 0.292, 0.17, 0.797, 0.131, 0.046, ...D65_CHROMATICITY],
  10: [1, 0, 0, 1, 0, 0, 1 / 3, 1 / 3],
  11: [0.68, 0.32, 0.265, 0.69, 0.15, 0.06, 0.314, 0.351],
  12: DISPLAY_P3_PRIMARIES,
  22: [0.63, 0.34, 0.295, 0.605, 0.155, 0.077, ...D65_CHROMATICITY],
};

/** Video is shown with the curve of BT.1886, whatever curve the camera had. */
const VIDEO_DISPLAY = powerCurve(2.4);

const CURVES: Record<number, Curve | undefined> = {
  1: VIDEO_DISPLAY,
  4: powerCurve(2.2),
  5: powerCurve(2.8),
  6: VIDEO_DISPLAY,
  7: parametricCurve([1 / 0.45, 1 / 1.1115, 0.1115 / 1.1115, 1 / 4, 0.0913]),
  8: powerCurve(1),
  11: VIDEO_DISPLAY,
  13: SRGB_CURVE,
  14: VIDEO_DISPLAY,
  15: VIDEO_DISPLAY,
  17: parametricCurve([2.6, 1.034080527699]),
};

/** Nothing for codes that are unknown, or that do not mean full-range RGB. */
export function profileFromCicp([primariesCode, curveCode, matrixCode, isFullRange]: Uint8Array): Profile | undefined {
  const [primaries, curve] = [PRIMARIES[primariesCode], CURVES[curveCode]];
  return primaries && curve && matrixCode === 0 && isFullRange === 1 ? profileOf(curve, primaries) : undefined;
}
