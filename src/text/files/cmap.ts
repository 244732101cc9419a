import { FontFault, type Reader } from "./reader.ts";

/** The Unicode subtables as platform × 256 + encoding, fullest first, then Windows symbol and Mac Roman. */
const PREFERENCE = [0x30a, 0x006, 0x004, 0x301, 0x003, 0x002, 0x001, 0x000, 0x300, 0x100];

export type Coverage = (codePoint: number) => boolean;

/** Which characters a cmap table has glyphs for. It picks fallback fonts without loading them for shaping. */
export function readCoverage(cmap: Reader): Coverage {
  const records = cmap.list(cmap.skip(2).uint16(), () => ({
    rank: PREFERENCE.indexOf(cmap.uint16() * 256 + cmap.uint16()),
    start: cmap.uint32(),
  }));
  for (const { start } of records.filter(({ rank }) => rank >= 0).sort((a, b) => a.rank - b.rank)) {
    const coverage = readSubtable(cmap, start);
    if (coverage) return coverage;
  }
  throw new FontFault("its cmap table maps no characters");
}

function readSubtable(cmap: Reader, start: number): Coverage | null {
  switch (cmap.at(start).uint16()) {
    case 0: {
      const glyphs = cmap.at(start + 6).take(256);
      return (codePoint) => glyphs[codePoint] > 0;
    }
    case 4:
      return readSegments(cmap, start);
    case 6: {
      const table = cmap.at(start + 6);
      const first = table.uint16();
      const glyphs = table.take(2 * table.uint16());
      return (codePoint) => (glyphs[2 * (codePoint - first)] | glyphs[2 * (codePoint - first) + 1]) > 0;
    }
    case 12:
    case 13:
      return readGroups(cmap, start);
    default:
      return null;
  }
}

/** The first of `count` ascending ranges that ends at or after `value`. */
export function findRange(count: number, endOf: (index: number) => number, value: number): number {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >>> 1;
    if (endOf(middle) < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

function readSegments(cmap: Reader, start: number): Coverage {
  const count = cmap.at(start + 6).uint16() >> 1;
  const ends = start + 14;
  const [starts, deltas, offsets] = [1, 2, 3].map((column) => ends + 2 + column * 2 * count);
  cmap.at(offsets).skip(2 * count);
  const { bytes } = cmap;
  const word = (at: number): number => (bytes[at] << 8) | bytes[at + 1];
  const endOf = (index: number): number => word(ends + 2 * index);
  return (codePoint) => {
    const at = 2 * findRange(count, endOf, codePoint);
    const step = codePoint - word(starts + at);
    if (at === 2 * count || step < 0) return false;
    const offset = word(offsets + at);
    if (offset === 0) return ((codePoint + word(deltas + at)) & 0xffff) !== 0;
    return word(offsets + at + offset + 2 * step) !== 0;
  };
}

function readGroups(cmap: Reader, start: number): Coverage {
  const table = cmap.at(start + 12);
  const count = table.uint32();
  const bytes = table.take(12 * count);
  const groups = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const endOf = (index: number): number => groups.getUint32(12 * index + 4);
  return (codePoint) => {
    const index = findRange(count, endOf, codePoint);
    return index < count && groups.getUint32(12 * index) <= codePoint;
  };
}
