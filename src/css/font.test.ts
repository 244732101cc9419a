import { describe, expect, it } from "vitest";
import {
  parseFactor,
  parseFeatureSettings,
  parseSlopeRange,
  parseSources,
  parseStretchRange,
  parseUnicodeRange,
  parseVariationSettings,
  parseWeightRange,
} from "./font-descriptors.ts";
import { parseFont } from "./font-shorthand.ts";

describe("the font shorthand", () => {
  it.each([
    ["20PX   SERIF", "20px serif"],
    ["condensed 700 small-caps italic 12pt/2 a  b, 'c.d'", 'italic small-caps bold condensed 16px "a b", "c.d"'],
    ["oblique 0.05turn 450.5 150% a", "oblique 18deg 450.5 15px a"],
    ["oblique 0deg normal 2rem a", "32px a"],
    ["oblique lighter calc(1em + 50%) a", "oblique 100 15px a"],
    ["calc(2000) calc(-1px)/normal a", "1000 0px a"],
    ["1e9px a", "10000px a"],
    ["large /* note */ 'serif', serif, 'inherit', serif a", '18px "serif", serif, "inherit", "serif a"'],
    ['1px \\31 a, "q\\"\\\\\\9", \\0', '1px "1a", "q\\"\\\\\\9 ", \ufffd'],
    ["menu", "16px system-ui"],
  ])("reads %s back as %s", (source, text) => {
    expect(parseFont(source).text).toBe(text);
  });

  it.each(
    `|12px|serif|12 a|-1px a|12px a,|12px 3d|12px a;|12px inherit|bold bold 12px a|italic oblique 12px a|1001 12px a
    |oblique 91deg 12px a|12px/ a|12px/-1 a|normal normal normal normal normal 12px a|var(--x)|calc(1px a|12px "a" b`.split(
      /\s*\|/,
    ),
  )("rejects %j", (source) => {
    expect(parseFont(source)).toBeNull();
  });

  it("rejects what is too long or too deep", () => {
    expect(parseFont(`12px ${"a".repeat(20_000)}`)).toBeNull();
    expect(parseFont(`${"calc(".repeat(100)}1px${")".repeat(100)} a`)).toBeNull();
  });
});

describe("font descriptors", () => {
  it.each([
    [parseWeightRange, "900 normal", [400, 900]],
    [parseWeightRange, "AUTO", undefined],
    [parseWeightRange, "bolder", null],
    [parseStretchRange, "condensed 110%", [75, 110]],
    [parseStretchRange, "-1%", null],
    [parseSlopeRange, "oblique -5deg 10deg", [-5, 10]],
    [parseSlopeRange, "italic", [14, 14]],
    [parseSlopeRange, "italic 5deg", null],
    [parseFactor, "90%", 0.9],
    [parseFactor, "90% 1%", null],
    [
      parseUnicodeRange,
      "U+4??, u+20-7e",
      [
        [0x400, 0x4ff],
        [0x20, 0x7e],
      ],
    ],
    [parseUnicodeRange, "U+7E-20", null],
    [parseUnicodeRange, "U+110000", null],
    [
      parseFeatureSettings,
      '"tnum", "liga" off, "ss01" 2',
      [
        ["tnum", 1],
        ["liga", 0],
        ["ss01", 2],
      ],
    ],
    [parseFeatureSettings, '"long tag"', null],
    [parseVariationSettings, '"slnt" -2.5', [["slnt", -2.5]]],
    [parseVariationSettings, '"slnt"', null],
    [
      parseSources,
      'local("A B"), url( a b.ttf ) format("truetype")',
      [
        { kind: "local", name: "A B" },
        { kind: "url", name: "a b.ttf" },
      ],
    ],
    [parseSources, "url(a) junk", null],
  ])("%o reads %s", (parse, source, value) => {
    expect(parse(source)).toEqual(value);
  });
});

it("reads a null character as U+FFFD", () => {
  expect(parseFont("9px 'a\0', b\0").families.map(({ name }) => name)).toEqual(["a\ufffd", "b\ufffd"]);
});
