import { readFileSync } from "node:fs";
import opentype from "opentype.js";
import { afterEach, describe, expect, test, vi } from "vitest";
import { registerFont } from "../../index.ts";
import { platform } from "../../platform/index.ts";
import { ARIMO, altered, isolateFonts, widthOf } from "../testing/fonts.ts";

isolateFonts();
afterEach(() => void vi.restoreAllMocks());

/** A font with no layout tables, whose characters have these widths at 100 px. */
function fontOf(familyName, widths) {
  const glyphs = Object.entries({ "\0": 1, ...widths }).map(
    ([character, width], i) =>
      new opentype.Glyph({
        name: i ? `g${i}` : ".notdef",
        unicode: character.charCodeAt(0),
        advanceWidth: 10 * width,
        path: new opentype.Path(),
      }),
  );
  const font = new opentype.Font({
    familyName,
    styleName: "Regular",
    unitsPerEm: 1000,
    ascender: 800,
    descender: -200,
    glyphs,
  });
  return Buffer.from(font.toArrayBuffer());
}

const register = (family, widths) => registerFont(fontOf(family, widths), { family });
const warnings = () => vi.spyOn(platform, "warn").mockImplementation(() => {}).mock.calls;

describe("punctuation that scripts share", () => {
  const registerBoth = () => {
    register("A Mongolian", { ᠠ: 50, "。": 30, "〜": 7 });
    register("B Chinese", { 人: 100, "。": 100 });
    register("C Mongolian", { ᠠ: 50, "。": 30, "〜": 7 });
  };

  test.each([
    ["人。", 200],
    ["。人", 200],
    ["人。人", 300],
    ["人〜", 107],
  ])("in %s comes from the font of the letters, if that has it", (text, width) => {
    registerBoth();
    expect(widthOf(text, "100px Arial")).toBeCloseTo(width);
  });

  test("comes from a listed font first", () => {
    registerBoth();
    expect(widthOf("人。", "100px 'A Mongolian'")).toBeCloseTo(130);
  });
});

describe("a font with no tables to join Arabic", () => {
  const [BEH, LAM, ALEF] = ["\u0628", "\u0644", "\u0627"];
  const LETTERS = { [BEH]: 1, [LAM]: 2, [ALEF]: 4 };
  const FORMS = { "\ufe90": 8, "\ufe91": 16, "\ufe92": 32, "\ufe8e": 64, "\ufefb": 128, "\ufefc": 256 };

  test.each([
    [BEH, 1],
    [BEH + BEH + BEH, 16 + 32 + 8],
    [BEH + ALEF + BEH, 16 + 64 + 1],
    [LAM + ALEF, 128],
    [BEH + LAM + ALEF, 16 + 256],
    [`${BEH}\u200c${BEH}`, 2],
  ])("joins %s by its presentation forms", (text, width) => {
    const heard = warnings();
    register("Old", { ...LETTERS, ...FORMS });
    expect([widthOf(text, "100px Old"), heard]).toEqual([expect.closeTo(width), []]);
  });

  test("is warned of once if it has no such forms", () => {
    const heard = warnings();
    register("Older", LETTERS);
    for (const text of [BEH + BEH, BEH + ALEF]) widthOf(text, "100px Older");
    expect(heard.flat()).toEqual([expect.stringMatching(/^The font Older has no joined forms/)]);
  });
});

test.each([
  [{ morx: [0, 2, 0, 0, 0, 0, 0, 0], GSUB: null }, 1],
  [{ morx: [0, 2, 0, 0, 0, 0, 0, 0] }, 0],
])("a font that has only Apple's layout tables is warned of once, by name (%#)", (changes, count) => {
  const heard = warnings();
  registerFont(altered(readFileSync(ARIMO), changes), { family: "Apple" });
  for (const font of ["10px Apple", "20px Apple"]) widthOf("fit", font);
  expect(heard.flat()).toEqual(new Array(count).fill(expect.stringMatching(/^The font Arimo .*AAT/)));
});
