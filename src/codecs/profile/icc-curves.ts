import type { ByteReader } from "../bytes.ts";
import { ImageFault } from "../raster.ts";
import { type Curve, parametricCurve, powerCurve } from "./profile.ts";

const PARAMETER_COUNTS = [1, 3, 4, 5, 7];

export const readFixed = (reader: ByteReader): number => reader.int32() / 65_536;

export const clampToUnit = (value: number): number => (value > 0 ? Math.min(value, 1) : 0);

/** Numbers from 0 to 1, of one or two bytes each. */
export function readSamples(reader: ByteReader, count: number, size: number): (index: number) => number {
  const bytes = reader.bytes(count * size);
  return size === 1 ? (i) => bytes[i] / 255 : (i) => ((bytes[2 * i] << 8) | bytes[2 * i + 1]) / 65_535;
}

export function readSampledCurve(reader: ByteReader, count: number, size: number): Curve {
  if (count < 2) throw new ImageFault("its profile has a curve with no points");
  const sample = readSamples(reader, count, size);
  return (value) => {
    const place = value * (count - 1);
    const below = Math.min(Math.floor(place), count - 2);
    return sample(below) + (sample(below + 1) - sample(below)) * (place - below);
  };
}

function readParametricCurve(reader: ByteReader): Curve {
  const kind = reader.uint(2);
  reader.skip(2);
  const parameters = Array.from({ length: PARAMETER_COUNTS[kind] ?? 0 }, () => readFixed(reader));
  const [gamma, a, b, floor = 0] = parameters;
  if (!(gamma > 0)) throw new ImageFault("its profile has an impossible curve");
  return parametricCurve(kind === 1 || kind === 2 ? [gamma, a, b, 0, -b / a, floor, floor] : parameters);
}

/** Leaves the reader on the next whole word, where a following curve starts. */
export function readCurve(reader: ByteReader): Curve {
  const type = reader.text(4);
  reader.skip(4);
  if (type === "para") return readParametricCurve(reader);
  if (type !== "curv") throw new ImageFault("its profile has an unknown kind of curve");
  const count = reader.uint(4);
  const curve = count > 1 ? readSampledCurve(reader, count, 2) : powerCurve(count === 0 ? 1 : reader.uint(2) / 256);
  reader.position += 2 * (count & 1);
  return curve;
}
