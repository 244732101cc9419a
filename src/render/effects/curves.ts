// Lookup tables for the filter module: one for each channel, end to end.
import { convertColor } from "../../color/spaces.ts";
import { TABLE_STEPS } from "../../kernel/filters/abi.ts";
import type { Curve } from "../../list/drawing-effect.ts";
import { once } from "../../support/once.ts";
import { pow } from "../../support/portable-math.ts";

const LENGTH = TABLE_STEPS + 1;

function tablesOf(functions: readonly ((level: number) => number)[]): Float32Array {
  const tables = new Float32Array(4 * LENGTH);
  functions.forEach((map, channel) => {
    if (map === functions[channel - 1]) tables.copyWithin(channel * LENGTH, (channel - 1) * LENGTH, channel * LENGTH);
    else for (let step = 0; step < LENGTH; step++) tables[channel * LENGTH + step] = map(step / TABLE_STEPS);
  });
  return tables;
}

function levelOn(curve: Curve, level: number): number {
  if (curve.kind === "power") {
    const { amplitude, exponent, offset } = curve;
    return amplitude * (exponent === 1 ? level : level === 0 ? +(exponent <= 0) : pow(level, exponent)) + offset;
  }
  const { values } = curve;
  const last = values.length - 1;
  if (curve.kind === "discrete") return values[Math.min(Math.floor(level * values.length), last)];
  const index = Math.floor(level * last);
  return values[index] + (level * last - index) * (values[Math.min(index + 1, last)] - values[index]);
}

export const tablesOfCurves = (curves: readonly Curve[]): Float32Array =>
  tablesOf(curves.map((curve) => (level) => levelOn(curve, level)));

const onColor = (map: (level: number) => number): Float32Array => tablesOf([map, map, map, (alpha) => alpha]);

export const toLinearTables = once(() =>
  onColor((red) => convertColor({ red, green: 0, blue: 0, alpha: 1 }, "srgb-linear").red),
);

export const fromLinearTables = once(() =>
  onColor((level) => (level <= 0.0031308 ? 12.92 * level : 1.055 * pow(level, 1 / 2.4) - 0.055)),
);
