import { describe, expect, it } from "vitest";
import { offset, struct, tag, u8, u16, u32 } from "../../../scripts/test-fonts/binary.ts";
import { openTypefaces } from "../files/typeface.ts";
import { altered, testFont } from "../testing/fonts.ts";
import { readBitmap } from "./bitmaps.ts";

const header = (side) => struct(tag("\x89PNG\r\n\x1a\n"), u32(13), tag("IHDR"), u32(side, side));
const tablesWith = (changes) => openTypefaces("x", altered(testFont("blocks.otf"), changes))[0].tables;

describe("CBDT", () => {
  const metrics = u8(10, 10, -1, 8, 10, 0, 0, 0);
  const data = struct(u32(24), header(10));
  /** Glyph 3 has the second of two records. Where the format can say so, glyph 4 has none. */
  const cases = [
    [1, 17, [...metrics.slice(0, 5), ...data], (size) => u32(0, size, 2 * size, 2 * size)],
    [2, 19, data, (size) => [...u32(size), ...metrics]],
    [3, 18, [...metrics, ...data], (size) => u16(0, size, 2 * size, 2 * size)],
    [4, 18, [...metrics, ...data], (size) => [...u32(2), ...u16(2, 0, 3, size, 0, 2 * size)]],
    [5, 19, data, (size) => [...u32(size), ...metrics, ...u32(2), ...u16(2, 3)]],
  ];

  it.each(cases)(
    "is read through index format %i and image format %i",
    (indexFormat, imageFormat, record, locations) => {
      const subtable = struct(u16(indexFormat, imageFormat), u32(4), locations(record.length));
      const index = struct(u16(2, indexFormat === 2 ? 3 : 4), offset(4, subtable));
      const CBLC = struct(u16(3, 0), u32(1), offset(4, index), u32(0, 1, 0), Array(28).fill(0), u8(20, 20, 32, 1));
      const tables = tablesWith({ CBLC, CBDT: struct(u16(3, 0), Array(record.length).fill(0), record) });
      expect(readBitmap(tables, 3)).toMatchObject({ pixelsPerEm: 20, left: -1, bottom: -2, width: 10, height: 10 });
      expect(readBitmap(tables, 4)).toBeNull();
    },
  );
});

it("sbix gives the largest strike that has the glyph, following duplicates", () => {
  const strike = (pixelsPerEm, ...records) => {
    const ends = Array.from({ length: 17 }, (_, id) => 72 + records.slice(0, id).flat().length);
    return offset(4, struct(u16(pixelsPerEm, 72), u32(...ends), ...records));
  };
  const png = (side) => struct(u16(1, -2), tag("png "), header(side));
  const duplicate = struct(u16(0, 0), tag("dupe"), u16(0));
  const tables = tablesWith({
    sbix: struct(u16(1, 1), u32(2), strike(20, png(2), png(2), png(2)), strike(40, png(4), duplicate)),
  });
  expect([0, 1, 2, 3, 999].map((glyph) => readBitmap(tables, glyph)?.width)).toEqual([4, 4, 2, undefined, undefined]);
});
