import { readFileSync } from "node:fs";
import opentype from "opentype.js";
import { beforeEach, describe, expect, it } from "vitest";
import { u16, u32 } from "../../../scripts/test-fonts/binary.ts";
import { FontFace, fonts, registerFont } from "../../index.ts";
import { MAX_TEXT_LENGTH } from "../limits.ts";
import { ARABIC, ARIMO, altered, contextWith, isolateFonts, testFont, widthOf } from "../testing/fonts.ts";
import { resolveLevels, visualRuns } from "./bidi.ts";
import { itemize } from "./items.ts";

isolateFonts();
beforeEach(() => registerFont("fonts/blocks.otf", { family: "Blocks" }));

const units = (text, state = {}) => widthOf(text, "1000px Blocks", state);
const fieldsOf = (metrics) =>
  Object.fromEntries(Object.keys(Object.getPrototypeOf(metrics)).map((name) => [name, metrics[name]]));

describe("shaping", () => {
  it.each([
    ["AV", {}, 1700],
    ["AV", { fontKerning: "none" }, 1800],
    ["fi", {}, 400],
    ["fi", { textRendering: "optimizeSpeed" }, 500],
    ["fi", { fontFeatureSettings: '"liga" off' }, 500],
    ["fi", { letterSpacing: "10px" }, 520],
    [" A\xa0", { wordSpacing: "10px" }, 1520],
    ["A\t\n\f\r", {}, 2000],
    ["A\xad\u200b\u200e\ufeffA", { letterSpacing: "1px" }, 2002],
    ["", {}, 0],
    ["Aa", { fontVariantCaps: "small-caps" }, 1650],
    ["Aa", { fontVariantCaps: "petite-caps" }, 1650],
    ["Aa", { fontVariantCaps: "all-small-caps" }, 1400],
    ["Aa", { fontVariantCaps: "unicase" }, 1200],
    ["A", { letterSpacing: "1ch" }, 1450],
    ["A", { letterSpacing: "1ex" }, 1400],
    ["A", { letterSpacing: "1ic" }, 2000],
    ["A", { letterSpacing: "1rem" }, 1016],
  ])("makes %j with %j %i units wide", (text, state, expected) => {
    expect(units(text, state)).toBe(expected);
  });

  it("agrees with opentype.js on advances and ink", () => {
    const other = opentype.parse(Uint8Array.from(readFileSync(ARIMO)).buffer);
    for (const character of "AgjÅé@1Ж") {
      const { advanceWidth, xMin, xMax, yMin, yMax } = other.charToGlyph(character);
      const ours = Object.values(fieldsOf(contextWith({ font: "2048px Arimo" }).measureText(character)));
      expect(ours.slice(0, 5)).toEqual([advanceWidth, 0 - xMin, xMax, yMax, 0 - yMin]);
    }
  });

  it("kerns against spaces only when asked to", () => {
    const apart = [..."A A"].reduce((sum, part) => sum + widthOf(part, "40px Arial"), 0);
    expect(widthOf("A A", "40px Arial")).toBe(apart);
    expect(widthOf("A A", "40px Arial", { fontKerning: "normal" })).toBeLessThan(apart);
  });

  it("kerns by a kern table under Apple's header, right to left too", () => {
    const pairs = u16(2, 0, 0, 0, 2, 4, -50, 11, 10, -70);
    const kern = [...u32(0x10000, 2, 8), ...u16(0x8000, 0), ...u32(28), ...u16(0, 0), ...pairs];
    registerFont(altered(testFont("blocks.otf"), { kern }), { family: "Blocks" });
    expect([units("AV"), units("אב"), units("בא")]).toEqual([1750, 1030, 1100]);
  });

  it("takes the blank half off full-width punctuation where two meet", () => {
    const folder = "node_modules/@fontsource-variable/noto-sans-jp/files";
    for (const subset of [117, 119])
      registerFont(`${folder}/noto-sans-jp-${subset}-wght-normal.woff2`, { family: "JP" });
    const widths = ["「の」", "」「", "。」", "「「の」」"].map((text) => widthOf(text, "100px JP"));
    expect(widths).toEqual([300, 150, 150, 400]);
  });

  it("joins Arabic letters, and does not space them apart", () => {
    registerFont(ARABIC, { family: "Arabic" });
    expect(widthOf("ببب", "40px Arabic")).toBeLessThan(2 * widthOf("ب", "40px Arabic"));
    expect(widthOf("ببب", "40px Arabic", { letterSpacing: "9px" })).toBe(widthOf("ببب", "40px Arabic"));
  });

  it("makes small capitals by the language's rules", () => {
    expect(widthOf("A b", "100px Arial", { fontVariantCaps: "all-small-caps" })).toBe(
      widthOf("a b", "small-caps 100px Arial"),
    );
    const small = (text, lang) => widthOf(text, "small-caps 100px Arial", { lang });
    expect(small("ß", "de")).toBe(widthOf("SS", "70px Arial"));
    const height = (lang) =>
      contextWith({ font: "small-caps 100px Arial", lang }).measureText("i").actualBoundingBoxAscent;
    expect(height("tr")).toBeGreaterThan(height("en"));
  });

  it("refuses a text past the limit", () => {
    expect(() => units("a".repeat(MAX_TEXT_LENGTH + 1))).toThrow(/past the limit of 131072/);
  });
});

describe("fallback", () => {
  it("goes through the list, then the default font, then other known fonts", () => {
    expect(widthOf("AG", "100px Blocks, Courier")).toBe(100 + widthOf("G", "100px Courier"));
    expect(widthOf("AG", "100px Blocks")).toBe(100 + widthOf("G", "100px serif"));
    expect(widthOf("𐤀", "100px Arial")).toBe(60);
  });

  it("keeps a mark with its base, and shows the base when no font has both", () => {
    expect(widthOf("A\u0301", "100px Blocks, Arial")).toBe(widthOf("Á", "100px Arial"));
    expect(widthOf("𐤀\u0e49", "100px Arial")).toBe(60);
  });

  it("draws the first font's box for a character that no font has", () => {
    expect(units("字、字\u0301")).toBe(1800);
  });

  it("keeps each face to its unicode-range, the newest first", () => {
    fonts.add(new FontFace("Split", readFileSync(ARIMO)));
    fonts.add(new FontFace("Split", testFont("blocks.otf"), { unicodeRange: "U+41, U+66" }));
    expect(widthOf("AVfi", "100px Split")).toBe(130 + widthOf("V", "100px Arial") + widthOf("i", "100px Arial"));
  });

  it("lets a variation selector choose between colour and plain", () => {
    registerFont("fonts/colr0.otf", { family: "Color" });
    registerFont(altered(testFont("colr0.otf"), { COLR: null }), { family: "Plain" });
    const hasInk = (text, list) => contextWith({ font: `9px ${list}` }).measureText(text).actualBoundingBoxRight > 0;
    expect([hasInk("❤", "Plain, Color"), hasInk("❤\ufe0f", "Plain, Color")]).toEqual([false, true]);
    expect([hasInk("❤", "Color, Plain"), hasInk("❤\ufe0e", "Color, Plain")]).toEqual([true, false]);
    expect([hasInk("😀", "Plain"), hasInk("😀", "Arial")]).toEqual([false, true]);
  });
});

describe("segmenting", () => {
  it("orders runs of either direction", () => {
    const order = (text, isRightToLeft) => visualRuns(text, resolveLevels(text, isRightToLeft)).map((run) => run.text);
    expect(order("a אב 12 ג b", false)).toEqual(["a ", " ג", "12", "אב ", " b"]);
    expect(order("ab 𐤀𐤁😀", true)).toEqual([" 𐤀𐤁😀", "ab"]);
  });

  it("gives digits and punctuation the script beside them", () => {
    const items = itemize("1α,б.カな👩‍💻🇯🇵\u{10ffff}").map(({ script, presentation, clusters }) => [
      script,
      presentation,
      clusters.length,
    ]);
    expect(items).toEqual([
      ["Grek", "plain", 3],
      ["Cyrl", "plain", 2],
      ["Hira", "plain", 2],
      ["Zyyy", "emoji", 2],
      ["Zzzz", "plain", 1],
    ]);
  });
});

describe("metrics", () => {
  it("are measured from the alignment point and the chosen baseline", () => {
    const ctx = contextWith({ font: "100px Blocks", textAlign: "center", textBaseline: "hanging" });
    expect(fieldsOf(ctx.measureText(" AO "))).toEqual({
      width: 250,
      actualBoundingBoxLeft: 100,
      actualBoundingBoxRight: 90,
      actualBoundingBoxAscent: 15,
      actualBoundingBoxDescent: 85,
      fontBoundingBoxAscent: 15,
      fontBoundingBoxDescent: 85,
      emHeightAscent: 15,
      emHeightDescent: 85,
      hangingBaseline: 0,
      alphabeticBaseline: -65,
      ideographicBaseline: -77,
    });
  });

  it("follow a face's overrides", () => {
    fonts.add(
      new FontFace("Tuned", altered(testFont("blocks.otf"), { BASE: null }), {
        sizeAdjust: "50%",
        ascentOverride: "120%",
      }),
    );
    const metrics = contextWith({ font: "100px Tuned" }).measureText("A");
    expect(metrics).toMatchObject({
      width: 50,
      fontBoundingBoxAscent: 60,
      hangingBaseline: 48,
      ideographicBaseline: -10,
    });
  });
});
