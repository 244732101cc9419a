// ICC's table transforms (lut8, lut16 and lutAToB), which printers' and some cameras' profiles use.
import { ByteReader } from "../bytes.ts";
import { ImageFault } from "../raster.ts";
import { clampToUnit, readCurve, readFixed, readSampledCurve, readSamples } from "./icc-curves.ts";
import { type Curve, D50, transform } from "./profile.ts";

type Stage = (channels: readonly number[]) => number[];

const repeat = <T>(count: number, make: () => T): T[] => Array.from({ length: count }, make);

function curveStage(curves: Curve[]): Stage {
  return (channels) => channels.map((value, i) => curves[i](clampToUnit(value)));
}

/** Interpolates among the corners of the grid's cell. The first channel varies slowest. */
function readGrid(reader: ByteReader, sides: number[], size: number): Stage {
  if (Math.min(...sides) < 2 || !(size === 1 || size === 2)) throw new ImageFault("its profile has an impossible grid");
  const sample = readSamples(
    reader,
    sides.reduce((product, side) => product * side, 3),
    size,
  );
  return (channels) => {
    const result = [0, 0, 0];
    const visit = (axis: number, index: number, weight: number): void => {
      if (axis === sides.length) {
        for (let i = 0; i < 3; i++) result[i] += weight * sample(3 * index + i);
        return;
      }
      const place = clampToUnit(channels[axis]) * (sides[axis] - 1);
      const below = Math.floor(place);
      visit(axis + 1, index * sides[axis] + below, weight * (1 - place + below));
      if (place > below) visit(axis + 1, index * sides[axis] + below + 1, weight * (place - below));
    };
    visit(0, 0, 1);
    return result;
  };
}

function readPlainStages(tag: Uint8Array, inputs: number, size: number): Stage[] {
  const reader = new ByteReader(tag, 48);
  const [inputPoints, outputPoints] = size === 1 ? [256, 256] : [reader.uint(2), reader.uint(2)];
  return [
    curveStage(repeat(inputs, () => readSampledCurve(reader, inputPoints, size))),
    readGrid(reader, Array(inputs).fill(tag[10]), size),
    curveStage(repeat(3, () => readSampledCurve(reader, outputPoints, size))),
  ];
}

/** Each stage is found by an offset, which is zero if it is left out. */
function readOptionalStages(tag: Uint8Array, inputs: number): Stage[] {
  const curves = (count: number) => (reader: ByteReader) => curveStage(repeat(count, () => readCurve(reader)));
  const grid = (reader: ByteReader): Stage => {
    const header = reader.bytes(20);
    return readGrid(reader, [...header.subarray(0, inputs)], header[16]);
  };
  const matrix = (reader: ByteReader): Stage => {
    const values = repeat(12, () => readFixed(reader));
    return (channels) => transform(values, channels).map((value, i) => value + values[9 + i]);
  };
  const offsets = new ByteReader(tag, 12);
  const lastFirst = [curves(3), matrix, curves(3), grid, curves(inputs)].flatMap((read) => {
    const offset = offsets.uint(4);
    if (offset === 0 && read === grid && inputs !== 3) throw new ImageFault("its profile has no grid");
    return offset === 0 ? [] : [read(new ByteReader(tag, offset))];
  });
  return lastFirst.reverse();
}

function labToXyz([lightness, a, b]: readonly number[]): number[] {
  const y = (lightness * 100 + 16) / 116;
  const roots = [y + (a * 255 - 128) / 500, y, y - (b * 255 - 128) / 200];
  return roots.map((root, i) => D50[i] * (root > 6 / 29 ? root * root * root : (root - 4 / 29) * (108 / 841)));
}

/** The transform in an A2B tag, from `inputs` channels to XYZ. */
export function readTable(tag: Uint8Array, inputs: number, isLab: boolean): Stage {
  const type = new ByteReader(tag).text(4);
  if (!["mft1", "mft2", "mAB "].includes(type) || tag[8] !== inputs || tag[9] !== 3) {
    throw new ImageFault("its profile has an unknown kind of table");
  }
  const stages =
    type === "mAB " ? readOptionalStages(tag, inputs) : readPlainStages(tag, inputs, type === "mft1" ? 1 : 2);
  stages.push(isLab ? labToXyz : (xyz) => xyz.map((value) => (value * 65_535) / 32_768));
  return (channels) => stages.reduce((values, stage) => stage(values), channels as number[]);
}
