import { readFileSync } from "node:fs";
import { brotliCompressSync, brotliDecompressSync, constants } from "node:zlib";
import { readTables, toWoff2, u16 } from "../../scripts/test-fonts/binary.ts";
import { configureFonts, deregisterAllFonts, registerFont } from "../../src/index.ts";
import { context } from "../../src/render/testing/drawing.ts";
import { FontFault } from "../../src/text/files/reader.ts";
import { writeSfnt } from "../../src/text/files/sfnt.ts";
import { unwrapWoff } from "../../src/text/files/woff.ts";
import { altered, testFont } from "../../src/text/testing/fonts.ts";
import { expectFinite, fuzz } from "./harness.ts";
import { mutateBytes, overwriteBytes } from "./mutate.ts";

configureFonts({ systemFonts: false });

const ctx = Object.assign(context(48, 16), { font: "bold 8px Mutant" });

/** Registers a font, then draws and measures `text` in it. */
const drawing = (text) => (font) => {
  try {
    registerFont(font, { family: "Mutant" });
    ctx.fillText(text, 0, 12);
    const metrics = ctx.measureText(text);
    expectFinite([metrics.width, metrics.actualBoundingBoxAscent, metrics.fontBoundingBoxDescent]);
  } finally {
    deregisterAllFonts();
  }
};

/** Whatever is thrown while HarfBuzz runs gets the same wording, so the cause is checked too. */
const isRefusal = ({ message, cause }) =>
  /^Cannot use the data for "Mutant" as a font: /.test(message) && (!cause || cause instanceof FontFault);

/** Changes one of the tables that `tags` matches, and leaves the directory sound. */
function tableMutator(fonts, tags) {
  const faces = fonts.map(readTables);
  return (dice) => {
    const { flavor, tables } = dice.pick(faces);
    const chosen = dice.pick(tables.filter(({ tag }) => tags.test(tag)));
    const changed = { tag: chosen.tag, data: mutateBytes(dice, chosen.data) };
    return writeSfnt([{ flavor, tables: tables.map((table) => (table === chosen ? changed : table)) }]);
  };
}

const BLOCKS = testFont("blocks.otf");
/** Small, variable, and with its outlines in WOFF2's own streams. */
const REAL = readFileSync(
  "node_modules/@fontsource-variable/roboto-flex/files/roboto-flex-vietnamese-wght-normal.woff2",
);
const TEXT = "AVOfiế";

const PLAIN = [BLOCKS, testFont("styles.ttc")];
fuzz("sfnt", { make: (dice) => mutateBytes(dice, dice.pick(PLAIN)), use: drawing(TEXT), isRefusal });

const withCmap = (subtable) => altered(BLOCKS, { cmap: [...u16(0, 1, 0, 3, 0, 12), ...subtable] });
const CMAPS = [
  BLOCKS,
  testFont("colr0.otf"),
  withCmap([...u16(0, 262, 0), ...Array(256).fill(2)]),
  withCmap(u16(6, 14, 0, 64, 2, 0, 2)),
];
fuzz("cmap", { make: tableMutator(CMAPS, /cmap/), use: drawing(TEXT), isRefusal });

const KERNED = altered(BLOCKS, { GPOS: null, kern: u16(0, 1, 0, 26, 1, 2, 12, 1, 0, 2, 3, 0xff00, 3, 4, 50) });
fuzz("font tables", {
  make: tableMutator([BLOCKS, KERNED, unwrapWoff(REAL)], /head|hhea|maxp|hmtx|name|OS|fvar|GSUB|GPOS|kern|glyf|CFF/),
  use: drawing(TEXT),
  isRefusal,
});

fuzz("COLR", {
  make: tableMutator(["colr0.otf", "colr1.otf", "colr1.otf"].map(testFont), /COLR|CPAL/),
  use: drawing("😀❤👩‍💻abcdefghijkl"),
  isRefusal,
});

fuzz("bitmap glyphs", {
  make: tableMutator(["cbdt.ttf", "sbix.otf"].map(testFont), /CBDT|CBLC|sbix/),
  use: drawing("😀❤"),
  isRefusal,
});

// What its tables hold once unpacked is fuzzed above.
const WOFF = testFont("blocks.woff");
fuzz("WOFF", { make: (dice) => mutateBytes(dice, WOFF), use: drawing(TEXT), isRefusal });

const [LENGTH_AT, PACKED_LENGTH_AT] = [8, 20];

/** The compressed stream comes last, before at most three bytes of padding. */
function splitWoff2(bytes) {
  const file = Buffer.from(bytes);
  for (let padding = 0; ; padding++) {
    const start = file.length - padding - file.readUInt32BE(PACKED_LENGTH_AT);
    try {
      return { file, head: file.subarray(0, start), data: brotliDecompressSync(file.subarray(start)) };
    } catch (error) {
      if (padding === 3) throw error;
    }
  }
}

const TINY = readFileSync(
  "node_modules/@fontsource/noto-sans-hebrew/files/noto-sans-hebrew-greek-ext-400-normal.woff2",
);
const WOFF2S = [REAL, TINY, TINY, testFont("blocks.woff2"), toWoff2(readTables(BLOCKS), readTables(KERNED))].map(
  splitWoff2,
);

fuzz("WOFF2", {
  make(dice) {
    const { file, head, data } = dice.pick(WOFF2S);
    if (dice.oneIn(3)) return mutateBytes(dice, file);
    // From a random start, so that each table's header gets its share.
    const start = dice.below(data.length);
    const changed = Buffer.concat([data.subarray(0, start), overwriteBytes(dice, data.subarray(start))]);
    const packed = brotliCompressSync(changed, { params: { [constants.BROTLI_PARAM_QUALITY]: 0 } });
    const mutant = Buffer.concat([head, packed]);
    mutant.writeUInt32BE(mutant.length, LENGTH_AT);
    mutant.writeUInt32BE(packed.length, PACKED_LENGTH_AT);
    return mutant;
  },
  use: drawing(TEXT),
  isRefusal,
});
