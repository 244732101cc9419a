// ICC profiles of each kind, from published constants.
import { bigEndian } from "../bytes.ts";
import { join, words } from "./builders.ts";

const fixed = (...values) => words(...values.map((value) => Math.round(value * 65_536)));
const shorts = (...values) => values.flatMap((value) => bigEndian(Math.round(value), 2));

export function icc(spaces, tags) {
  let size = 132 + 12 * Object.keys(tags).length;
  const table = Object.entries(tags).flatMap(([name, body]) => {
    size += body.length;
    return [name, words(size - body.length, body.length)];
  });
  const header = join(words(size, 0, 0x04000000), "mntr", spaces, words(0, 0, 0), "acsp", Array(28).fill(0));
  return join(
    header,
    fixed(0.9642, 1, 0.8249),
    Array(48).fill(0),
    words(table.length / 2),
    ...table,
    ...Object.values(tags),
  );
}

export const gammaCurve = (gamma) => join("curv", words(0, 1), shorts(gamma * 256, 0));
export const sampledCurve = (...values) =>
  join("curv", words(0, values.length), shorts(...values.map((v) => v * 65_535)));
export const parametricCurve = (kind, ...values) => join("para", words(0), shorts(kind, 0), fixed(...values));
export const SRGB_CURVE = parametricCurve(3, 2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045);

// The XYZ of red, green and blue under D50.
export const SRGB_COLORANTS = [
  [0.43607, 0.22249, 0.01392],
  [0.38515, 0.71687, 0.09708],
  [0.14307, 0.06061, 0.7141],
];
const P3_COLORANTS = [
  [0.51512, 0.2412, -0.00105],
  [0.29198, 0.69225, 0.04189],
  [0.1571, 0.06657, 0.78407],
];
const ADOBE_COLORANTS = [
  [0.60974, 0.31111, 0.01947],
  [0.20528, 0.62567, 0.06087],
  [0.14919, 0.06322, 0.74457],
];

export function matrixProfile(colorants, curve) {
  const [rXYZ, gXYZ, bXYZ] = colorants.map((xyz) => join("XYZ ", words(0), fixed(...xyz)));
  return icc("RGB XYZ ", { rXYZ, gXYZ, bXYZ, rTRC: curve, gTRC: curve, bTRC: curve });
}

export const DISPLAY_P3 = matrixProfile(P3_COLORANTS, SRGB_CURVE);
export const ADOBE_RGB = matrixProfile(ADOBE_COLORANTS, gammaCurve(563 / 256));
export const LINEAR_GREY = icc("GRAYXYZ ", { kTRC: sampledCurve() });

/** Adobe RGB again, as curves, an identity grid, curves, a matrix and curves. */
export const ADOBE_RGB_AS_TABLE = (() => {
  const three = (curve) => join(curve, curve, curve);
  const rows = [0, 1, 2].flatMap((row) => ADOBE_COLORANTS.map((xyz) => xyz[row] / 2));
  const corners = [...Array(8).keys()].flatMap((i) => [i & 4, i & 2, i & 1].map((bit) => (bit ? 255 : 0)));
  const grid = join([2, 2, 2], Array(13).fill(0), [1, 0, 0, 0], corners);
  const stages = [
    three(sampledCurve()),
    fixed(...rows, 0, 0, 0),
    three(gammaCurve(563 / 256)),
    grid,
    three(sampledCurve(0, 1)),
  ];
  const offsets = stages.map((_, i) => 32 + join(...stages.slice(0, i)).length);
  return icc("RGB XYZ ", { A2B0: join("mAB ", words(0), [3, 3, 0, 0], words(...offsets), ...stages) });
})();

/** Each ink takes away lightness and pulls towards its hue. `size` is the bytes in a number: 1 or 2. */
export function cmykProfile(size) {
  const numbers = (values) => values.flatMap((value) => bigEndian(Math.round(value * (256 ** size - 1)), size));
  const ramp = numbers(Array.from({ length: 256 }, (_, i) => i / 255));
  const grid = [...Array(16).keys()].flatMap((i) => {
    const [c, m, y, k] = [8, 4, 2, 1].map((bit) => Math.sign(i & bit));
    return numbers([
      (1 - k) * (1 - 0.35 * c - 0.4 * m - 0.1 * y),
      (128 - 30 * c + 50 * m) / 255,
      (128 - 40 * c + 60 * y) / 255,
    ]);
  });
  const head = join(
    `mft${size}`,
    words(0),
    [4, 3, 2, 0],
    fixed(1, 0, 0, 0, 1, 0, 0, 0, 1),
    size === 2 ? shorts(256, 256) : [],
  );
  return icc("CMYKLab ", { A2B0: join(head, ramp, ramp, ramp, ramp, grid, ramp, ramp, ramp) });
}
