// Writes the fonts in fonts/, which fonts/README.md describes: npx tsx scripts/make-test-fonts.ts
import { writeFileSync } from "node:fs";
import { type FaceTables, writeSfnt } from "../src/text/files/sfnt.ts";
import { offset, struct, tag, toWoff, toWoff2, u16, withTables } from "./test-fonts/binary.ts";
import { makeCbdt, makeColr0, makeColr1, makeSbix } from "./test-fonts/color.ts";
import { box, circles, type FontDesign, type GlyphDesign, glyphId, makeFont } from "./test-fonts/outlines.ts";

const block = (text: string, advance: number, top = 800): GlyphDesign => ({
  text,
  advance,
  path: box(0, 0, advance, top),
});

function makeBlocks(): FaceTables {
  const glyphs = [
    { text: "A", advance: 1000, path: box(0, -200, 1000, 800) },
    { text: "O", advance: 1000, path: circles(400, -200) },
    block("V", 800),
    block("0", 450),
    block("a", 500, 400),
    block("f", 300),
    block("i", 200, 600),
    block("x", 500, 400),
    block("א", 700, 300),
    block("ב", 400, 600),
    block("𐤀", 600, 100),
    block("𐤁", 300, 200),
    block("fi", 400),
    block("<smcp a>", 650, 500),
  ];
  const kern = u16(0, 1, 0, 20, 1, 1, 6, 0, 0, glyphId(glyphs, "A"), glyphId(glyphs, "V"), -100);
  const values = struct(u16(2, 3), ...[650, -120, 0].map((height) => offset(2, u16(1, height))));
  const scripts = struct(u16(1), tag("DFLT"), offset(2, struct(offset(2, values), u16(0, 0))));
  const axis = struct(offset(2, struct(u16(3), tag("hangideoromn"))), offset(2, scripts));
  const BASE = struct(u16(1, 0), offset(2, axis), u16(0));
  return withTables(makeFont({ family: "Exact Blocks", glyphs }), { kern, BASE });
}

/** Each face shows which it is by the width of its "A". */
function makeStyles(): FaceTables[] {
  const styles: [advance: number, design: Partial<FontDesign>][] = [
    [400, {}],
    [300, { style: "Light", weight: 300 }],
    [700, { style: "Bold", weight: 700 }],
    [450, { style: "Italic" }],
    [200, { style: "Condensed", widthClass: 3 }],
  ];
  return styles.map(([advance, design]) =>
    makeFont({ family: "Exact Styles", glyphs: [block("A", advance)], ...design }),
  );
}

const blocks = makeBlocks();
const files = {
  "blocks.otf": writeSfnt([blocks]),
  "blocks.woff": toWoff(blocks),
  "blocks.woff2": toWoff2(blocks),
  "styles.ttc": writeSfnt(makeStyles()),
  "colr0.otf": writeSfnt([makeColr0()]),
  "colr1.otf": writeSfnt([makeColr1()]),
  "cbdt.ttf": writeSfnt([{ ...makeCbdt(), flavor: "\0\x01\0\0" }]),
  "sbix.otf": writeSfnt([makeSbix()]),
};
for (const [name, bytes] of Object.entries(files)) writeFileSync(`fonts/${name}`, bytes);
