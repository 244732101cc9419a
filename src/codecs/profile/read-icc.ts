import { ByteReader, hasText } from "../bytes.ts";
import { ImageFault, unlessDamaged } from "../raster.ts";
import { type Curve, type Profile, parametricCurve, powerCurve, SRGB } from "./profile.ts";

const TAG_TABLE = 128;
const PARAMETER_COUNTS = [1, 3, 4, 5, 7];

const readFixed = (reader: ByteReader): number => reader.int32() / 65_536;

function readTags(icc: Uint8Array): (name: string) => ByteReader {
  const table = new ByteReader(icc, TAG_TABLE);
  const offsets = new Map<string, number>();
  for (let left = table.uint(4); left > 0; left--) {
    offsets.set(table.text(4), table.uint(4));
    table.skip(4);
  }
  return (name) => {
    const offset = offsets.get(name);
    if (offset === undefined) throw new ImageFault(`its profile has no ${name} tag`);
    return new ByteReader(icc, offset);
  };
}

function readSampledCurve(reader: ByteReader): Curve {
  const count = reader.uint(4);
  if (count < 2) return powerCurve(count === 0 ? 1 : reader.uint(2) / 256);
  const table = reader.bytes(count * 2);
  const entry = (i: number): number => ((table[2 * i] << 8) | table[2 * i + 1]) / 65_535;
  return (value) => {
    const place = value * (count - 1);
    const below = Math.min(Math.floor(place), count - 2);
    return entry(below) + (entry(below + 1) - entry(below)) * (place - below);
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

function readCurve(reader: ByteReader): Curve {
  const type = reader.text(4);
  reader.skip(4);
  if (type === "curv") return readSampledCurve(reader);
  if (type === "para") return readParametricCurve(reader);
  throw new ImageFault("its profile has an unknown kind of curve");
}

/** A matrix or grey ICC profile. Nothing if it is damaged, of another kind, or not for pixels of this `model`. */
export function readIcc(icc: Uint8Array, model: "rgb" | "grey"): Profile | undefined {
  if (!hasText(icc, 36, "acsp")) return undefined;
  return unlessDamaged(() => {
    const tag = readTags(icc);
    if (model === "grey" && hasText(icc, 16, "GRAY")) {
      const curve = readCurve(tag("kTRC"));
      return { curves: [curve, curve, curve], toXyz: SRGB.toXyz };
    }
    if (!hasText(icc, 16, "RGB XYZ ")) return undefined;
    const columns = ["rXYZ", "gXYZ", "bXYZ"].map(tag);
    for (const column of columns) column.skip(8);
    return {
      curves: ["rTRC", "gTRC", "bTRC"].map((name) => readCurve(tag(name))),
      toXyz: Array.from({ length: 9 }, (_, i) => readFixed(columns[i % 3])),
    };
  });
}
