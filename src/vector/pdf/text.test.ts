import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { FontFace, fonts } from "../../index.ts";
import { ARABIC, FLEX, isolateFonts } from "../../text/testing/fonts.ts";
import { AWKWARD, objectsOf, openPdf, pdfOf, svgOf, textOf } from "../testing/files.ts";

isolateFonts();

const FILES = {
  Arabic: ARABIC,
  Devanagari: "node_modules/@fontsource/noto-sans-devanagari/files/noto-sans-devanagari-devanagari-400-normal.woff2",
  Flex: FLEX,
  Blocks: "fonts/blocks.otf",
  Emoji: "node_modules/twemoji-colr-font/twemoji.woff2",
};

function pdfOfText(text, family = "serif", state = {}, method = "fillText") {
  if (FILES[family]) fonts.add(new FontFace(family, readFileSync(FILES[family]), { weight: "100 1000" }));
  return pdfOf((ctx) => Object.assign(ctx, { font: `6px ${family}`, ...state })[method](text, 5, 50));
}

describe("text comes back as it was drawn", () => {
  it.each([
    ["ligatures", "office fluff AVé", "Flex"],
    ["a mark that is not composed", "x\u0323\u0302y", "serif"],
    ["Arabic", "السلام عليكم", "Arabic"],
    ["Devanagari", "हिन्दी किताब", "Devanagari"],
    ["colour emoji", "🍉🚀", "Emoji"],
    ["characters that no font has", "a\u{10FFFD}\u{10FFFC}b", "serif"],
    ["PDF's own signs", AWKWARD, "serif"],
  ])("with %s", async (_, text, family) => {
    expect(await textOf(pdfOfText(text, family))).toBe(text);
  });

  it("when it is spaced out, stroked or in small capitals", async () => {
    const text = "Wide open";
    const files = [
      pdfOfText(text, "serif", { letterSpacing: "3px" }),
      pdfOfText(text, "serif", {}, "strokeText"),
      pdfOfText(text, "serif", { fontVariantCaps: "small-caps" }),
    ];
    expect(await Promise.all(files.map((file) => textOf(file)))).toEqual([text, text, text]);
  });

  it.each([
    ["می\u200cخواهم", "Arabic"],
    ["Auf\u200clage Sil\u00adbe a\u2060b\u200e", "serif"],
  ])("beside the invisible characters of %s, which pdf.js leaves out", async (text, family) => {
    expect(await textOf(pdfOfText(text, family))).toBe(text.replace(/\p{Cf}/gu, ""));
  });

  it("once, though it has a shadow, and not at all in the mode for paths", async () => {
    expect(await textOf(pdfOfText("Once", "serif", { shadowColor: "red", shadowOffsetY: 20 }))).toBe("Once");
    expect(await textOf(pdfOfText("Never", "serif", { textDrawingMode: "path" }))).toBe("");
  });
});

it("a baseline is not rounded, and its decorations keep their distance", async () => {
  const draw = (y) => (ctx) => Object.assign(ctx, { textDecoration: "underline line-through" }).fillText("Item", 9, y);
  const page = await (await openPdf(pdfOf(draw(20.4)))).getPage(1);
  expect((await page.getTextContent()).items[0].transform[5]).toBeCloseTo(79.6);
  const rulesAt = (y) =>
    [...svgOf(draw(y)).matchAll(/<rect x="9" y="([\d.]+)"/g)].map(([, top]) => (top - y).toFixed(2));
  expect(rulesAt(20)).toHaveLength(2);
  expect(rulesAt(20.4)).toEqual(rulesAt(20));
});

describe("a font", () => {
  it("is embedded as a small subset, of its own kind", async () => {
    const [trueType, cff] = [pdfOfText("Hamburg"), pdfOfText("AB", "Blocks")];
    const [{ entry }] = await objectsOf(trueType, "CIDFontType2");
    expect(entry("BaseFont")).toMatch(/^\/[A-Z]{6}\+Tinos/);
    expect(trueType.length).toBeLessThan(4000);
    expect(await objectsOf(cff, "CIDFontType0C")).toHaveLength(1);
  });

  it("serves every size, while each instance of a variable font is one of its own", async () => {
    fonts.add(new FontFace("Flex", readFileSync(FLEX), { weight: "100 1000" }));
    const countFor = async (...names) => {
      const file = pdfOf((ctx) => names.map((font) => Object.assign(ctx, { font }).fillText("a", 9, 50)));
      return (await objectsOf(file, "Type0")).length;
    };
    expect([await countFor("9px serif", "30px serif"), await countFor("200 9px Flex", "900 9px Flex")]).toEqual([1, 2]);
  });
});
