import { readFileSync } from "node:fs";
import opentype from "opentype.js";
import { describe, expect, it } from "vitest";
import { readTables, struct, toWoff2, u16, u32, withTables } from "../../../scripts/test-fonts/binary.ts";
import { Verb } from "../../kernel/abi.ts";
import { ScaledFace } from "../glyphs/scaled-face.ts";
import { ARIMO, altered, tableOf, testFont } from "../testing/fonts.ts";
import { openTypefaces } from "./typeface.ts";

const blocks = testFont("blocks.otf");
const open = (bytes) => openTypefaces("x.ttf", bytes)[0];
const atUnitSize = (typeface) => new ScaledFace(typeface, [], typeface.unitsPerEm, false, false);
const dataOf = ({ outline }) => [...outline.data.subarray(0, outline.length)];
const patched = (bytes, at, values) => Uint8Array.from([...bytes].toSpliced(at, values.length, ...values));

describe("a typeface", () => {
  it("knows the name and style of each face in a collection", () => {
    const faces = openTypefaces("styles", testFont("styles.ttc"));
    expect(faces.map(({ names }) => names.families[0])).toEqual(Array(5).fill("Exact Styles"));
    expect(faces.map(({ design }) => Object.values(design))).toEqual([
      [400, 100, false],
      [300, 100, false],
      [700, 100, false],
      [400, 100, true],
      [400, 75, false],
    ]);
  });

  it("does without optional tables that are missing or damaged", () => {
    const head = [...patched(tableOf(blocks, "head"), 44, u16(3))];
    const typeface = open(altered(blocks, { "OS/2": null, name: [0], GSUB: [0], head }));
    expect(typeface.design).toEqual({ weight: 700, stretch: 100, isItalic: true });
    expect(typeface.names.families).toEqual([]);
    expect(typeface.hasFeature("smcp")).toBe(false);
  });

  it.each([ARIMO, "fonts/blocks.otf"])("agrees with opentype.js on the characters and outlines of %s", (path) => {
    const bytes = readFileSync(path);
    const typeface = open(bytes);
    const other = opentype.parse(Uint8Array.from(bytes).buffer);
    for (let code = 1; code < 0x11000; code += code < 0x600 ? 1 : 7) {
      expect(typeface.covers(code), `U+${code.toString(16)}`).toBe(
        other.charToGlyphIndex(String.fromCodePoint(code)) > 0,
      );
    }
    for (const character of "AOVafx") {
      const glyph = other.charToGlyph(character);
      const ours = dataOf(atUnitSize(typeface).glyph(glyph.index));
      const points = (numbers) => numbers.map((value) => value + 0).join();
      for (const { type, x1, y1, x2, y2, x, y } of glyph.path.commands) {
        const expected = { L: [x, -y], Q: [Verb.Conic, x1, -y1, x, -y], C: [Verb.Cubic, x1, -y1, x2, -y2, x, -y] }[
          type
        ];
        if (expected) expect(points(ours)).toContain(points(expected));
      }
    }
  });

  it.each([
    [
      0,
      struct(
        u16(0, 262, 0),
        Array.from({ length: 256 }, (_, code) => (code === 65 ? 2 : 0)),
      ),
    ],
    [6, u16(6, 14, 0, 64, 2, 0, 2)],
  ])("reads a cmap of format %i", (_, subtable) => {
    const typeface = open(altered(blocks, { cmap: struct(u16(0, 1, 0, 3), u32(12), subtable) }));
    expect([63, 64, 65, 66, 0x10041].filter((code) => typeface.covers(code))).toEqual([65]);
  });
});

describe("WOFF", () => {
  it.each(["blocks.woff", "blocks.woff2"])("unwraps %s to the font inside", (name) => {
    expect(Buffer.from(open(testFont(name)).file.read(0, Infinity))).toEqual(blocks);
  });

  it("rebuilds from WOFF2's streams glyphs with the bounds of those that WOFF stores plainly", () => {
    const path = "node_modules/@fontsource/noto-sans-thai/files/noto-sans-thai-latin-400-normal";
    const [plain, rebuilt] = [".woff", ".woff2"].map((ending) => atUnitSize(open(readFileSync(path + ending))));
    const count = plain.typeface.tables.get("maxp").skip(4).uint16();
    expect(count).toBeGreaterThan(200);
    // The two files differ in how their contours overlap, so their points cannot be compared.
    for (let id = 0; id < count; id++) expect(rebuilt.glyph(id).bounds).toEqual(plain.glyph(id).bounds);
  });

  it("unwraps a WOFF2 collection whose faces share tables", () => {
    const first = readTables(blocks);
    const second = withTables(first, { "OS/2": [...patched(tableOf(blocks, "OS/2"), 4, u16(900))] });
    expect(openTypefaces("x", toWoff2(first, second)).map(({ design }) => design.weight)).toEqual([400, 900]);
  });

  it("restores side bearings that WOFF2 leaves out", () => {
    const arimo = readFileSync(ARIMO);
    const other = opentype.parse(Uint8Array.from(arimo).buffer);
    const advances = Array.from({ length: other.numberOfHMetrics }, (_, id) => other.glyphs.get(id).advanceWidth);
    const { flavor, tables } = withTables(readTables(arimo), { hmtx: [3, ...u16(...advances)] });
    const woff2 = toWoff2({
      flavor,
      tables: tables.map((table) => (table.tag === "hmtx" ? { ...table, version: 1 } : table)),
    });
    const { index, advanceWidth, leftSideBearing } = other.charToGlyph("j");
    const metrics = open(woff2)
      .tables.get("hmtx")
      .skip(4 * index);
    expect([metrics.uint16(), metrics.int16()]).toEqual([advanceWidth, leftSideBearing]);
  });
});

describe("a bad font", () => {
  const [woff, woff2] = [testFont("blocks.woff"), testFont("blocks.woff2")];
  const transformed = (tag) => toWoff2({ flavor: "OTTO", tables: [{ tag, data: Uint8Array.of(1), version: 1 }] });
  it.each([
    ["it is empty", new Uint8Array(0)],
    ["it is not a TTF, OTF, TTC, WOFF or WOFF2 file", Buffer.from("<!doctype html><title>404</title>")],
    ["it is truncated: its table directory runs past the end", blocks.subarray(0, 40)],
    ["table runs past the end", blocks.subarray(0, 1000)],
    ["its head table is missing", altered(blocks, { head: null })],
    ["its head table is damaged", altered(blocks, { head: Array(54).fill(0) })],
    ["its hhea table is damaged", altered(blocks, { hhea: Array(36).fill(0) })],
    ["its maxp table is damaged", altered(blocks, { maxp: Array(6).fill(0) })],
    ["its hhea table is cut short", altered(blocks, { hhea: [0] })],
    ["its cmap table is missing", altered(blocks, { cmap: null })],
    ["its cmap table maps no characters", altered(blocks, { cmap: struct(u16(0, 1, 3, 1), u32(12), u16(2)) })],
    ["it has no glyphs", altered(blocks, { maxp: u16(0, 0x5000, 0) })],
    ["it has neither outlines nor colour bitmaps", altered(blocks, { "CFF ": null })],
    ["0 units per em", altered(blocks, { head: [...patched(tableOf(blocks, "head"), 18, u16(0))] })],
    ["it claims 1000 faces", patched(testFont("styles.ttc"), 8, u32(1000))],
    ["it is truncated: 500 of", woff2.subarray(0, 500)],
    ["its data does not decompress", patched(woff2, 200, Array(99).fill(255))],
    ["its CFF table does not decompress", patched(woff, 76, u32(9999))],
    ["past the limit of 268435456", patched(woff, 76, u32(2 ** 30))],
    ["its table directory is damaged", patched(woff2, 53, Array(5).fill(255))],
    ["its cmap table has an unknown transform", transformed("cmap")],
    ["its maxp table is missing", transformed("hmtx")],
  ])("is refused because %s", (cause, bytes) => {
    expect(() => open(bytes)).toThrow(new RegExp(`^Cannot use x.ttf as a font: .*${cause}`));
  });
});
