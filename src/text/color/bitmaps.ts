// Colour bitmaps, from CBDT (Google) and sbix (Apple). The largest strike serves for every size.
import { FontFault, Reader } from "../files/reader.ts";
import type { Tables } from "../files/sfnt.ts";
import { MAX_BITMAP_GLYPH_SIDE } from "../limits.ts";

/** In the strike's pixels, from the glyph's origin, with y up. */
export interface Bitmap {
  readonly png: Uint8Array;
  readonly pixelsPerEm: number;
  readonly left: number;
  readonly bottom: number;
  readonly width: number;
  readonly height: number;
  /** sbix measures from the corner of the glyph's outline, if it has one. */
  readonly followsOutline: boolean;
}

const STRIKE_RECORD_SIZE = 48;
const MAX_STRIKES = 64;

/** Null for a glyph that has none. Throws a FontFault if it is damaged. */
export function readBitmap(tables: Tables, glyph: number): Bitmap | null {
  if (tables.has("sbix")) return readSbix(tables, glyph);
  return tables.has("CBDT") ? readCbdt(tables, glyph) : null;
}

function sizeOf(png: Uint8Array): { width: number; height: number } {
  const header = new Reader(png, "a bitmap glyph");
  if (header.tag() !== "\x89PNG" || header.skip(8).tag() !== "IHDR") throw new FontFault("a bitmap glyph is not a PNG");
  const size = { width: header.uint32(), height: header.uint32() };
  if (Math.max(size.width, size.height) <= MAX_BITMAP_GLYPH_SIDE) return size;
  throw new FontFault(`a bitmap glyph is past the limit of ${MAX_BITMAP_GLYPH_SIDE} pixels a side`);
}

function largestFirst<Strike extends { pixelsPerEm: number }>(strikes: Strike[]): Strike[] {
  return strikes.filter(({ pixelsPerEm }) => pixelsPerEm > 0).sort((a, b) => b.pixelsPerEm - a.pixelsPerEm);
}

function readSbix(tables: Tables, glyph: number): Bitmap | null {
  if (glyph >= tables.get("maxp").skip(4).uint16()) return null;
  const count = Math.min(tables.part("sbix", 4, 4).uint32(), MAX_STRIKES);
  const list = tables.part("sbix", 8, 4 * count);
  const starts = list.list(count, () => list.uint32());
  const strikes = starts.map((start) => ({ start, pixelsPerEm: tables.part("sbix", start, 2).uint16() }));
  for (const { start, pixelsPerEm } of largestFirst(strikes)) {
    const recordOf = (id: number): Reader | null => {
      const offsets = tables.part("sbix", start + 4 + 4 * id, 8);
      const [from, to] = [offsets.uint32(), offsets.uint32()];
      return to > from ? tables.part("sbix", start + from, to - from) : null;
    };
    let record = recordOf(glyph);
    if (record?.at(4).tag() === "dupe") record = recordOf(record.at(8).uint16());
    if (record?.at(4).tag() !== "png ") continue;
    const png = record.bytes.subarray(8);
    return { png, pixelsPerEm, left: record.int16(), bottom: record.int16(), ...sizeOf(png), followsOutline: true };
  }
  return null;
}

function readCbdt(tables: Tables, glyph: number): Bitmap | null {
  const cblc = tables.get("CBLC");
  const strikes = Array.from({ length: Math.min(cblc.at(4).uint32(), MAX_STRIKES) }, (_, i) => {
    const record = cblc.at(8 + STRIKE_RECORD_SIZE * i);
    return { start: record.uint32(), count: record.skip(4).uint32(), pixelsPerEm: record.skip(33).uint8() };
  });
  for (const { start, count, pixelsPerEm } of largestFirst(strikes)) {
    const ranges = cblc.at(start);
    for (let i = 0; i < count; i++) {
      const [first, last, offset] = [ranges.uint16(), ranges.uint16(), ranges.uint32()];
      if (glyph < first || glyph > last) continue;
      const found = readIndexed(tables, cblc.at(start + offset), glyph, first);
      if (found) return { ...found, pixelsPerEm, followsOutline: false };
    }
  }
  return null;
}

/** Follows one index subtable of CBLC, whose range starts at `first`, into CBDT. */
function readIndexed(tables: Tables, index: Reader, glyph: number, first: number) {
  const [indexFormat, imageFormat, base] = [index.uint16(), index.uint16(), index.uint32()];
  const sharedMetrics = index.at(index.position + 4);
  const [from, to] = locate(index, indexFormat, glyph, first);
  if (to <= from || imageFormat < 17 || imageFormat > 19) return null;
  const record = tables.part("CBDT", base + from, to - from);
  const metrics = imageFormat === 19 ? sharedMetrics : record.at(0);
  const [height, width, left, top] = [metrics.uint8(), metrics.uint8(), metrics.int8(), metrics.int8()];
  const png = record.take(record.skip([5, 8, 0][imageFormat - 17]).uint32());
  sizeOf(png);
  return { png, left, bottom: top - height, width, height };
}

/** Where a glyph's record starts and ends. Formats 1 to 3 cover a whole range, and 4 and 5 list their glyphs. */
function locate(index: Reader, format: number, glyph: number, first: number): [from: number, to: number] {
  if (format === 1) return [index.skip(4 * (glyph - first)).uint32(), index.uint32()];
  if (format === 3) return [index.skip(2 * (glyph - first)).uint16(), index.uint16()];
  if (format === 4) {
    const pairs = index.list(index.uint32() + 1, () => ({ id: index.uint16(), offset: index.uint16() }));
    const at = pairs.slice(0, -1).findIndex(({ id }) => id === glyph);
    return at < 0 ? [0, 0] : [pairs[at].offset, pairs[at + 1].offset];
  }
  const size = index.uint32();
  const at = format === 2 ? glyph - first : index.list(index.skip(8).uint32(), () => index.uint16()).indexOf(glyph);
  return at < 0 ? [0, 0] : [at * size, (at + 1) * size];
}
