import { expect, test } from "./harness.ts";
import { EMOJI, inBoth, JAPANESE, TWEMOJI } from "./text-setup.ts";

/** Chromium rounds each advance to 16.16 fixed point, and a variable font's to font units. */
const WIDTH_TOLERANCE = 0.1;
/** It scales a bitmap glyph's advance from the nearest strike, in whole pixels. */
const EMOJI_TOLERANCE = 0.004;
/** It rounds each glyph's ink outwards to whole pixels. */
const INK_TOLERANCE = 1.1;
/** It holds baselines in single precision. */
const BASELINE_TOLERANCE = 1e-3;

const LATIN = [
  "AVATAR Wave To. office fjord",
  " A A  trailing ",
  "e\u0301a\u0308 Ångström 1,111.10",
  "tab\tand\nline",
  "soft\u00adhyphen zero\u200bwidth no\u00a0break",
];
const ARABIC = ["مرحبا بالعالم", "لا إله", "بِسْمِ ٱللَّهِ", "abc مرحبا 123 (عالم) def"];
const BLOCKS = ["A V fi a", "OAO", "אב 𐤀𐤁"];
const TEST_EMOJI = ["😀", "👩‍💻❤️", "👩💻"];

const CASES: [font: string, texts: string[], state?: Record<string, string>][] = [
  ["40px Sans400", [...LATIN, "Привет, мир", "Γειά σου κόσμε", "Tiếng Việt", "A\u3000A\u2009A"]],
  ["40px Roman", LATIN],
  ["bold 40px Roman", LATIN],
  ["italic 40px Roman", LATIN],
  ["italic bold 40px Sans400", LATIN],
  ["40px Fixed", LATIN],
  ["40px Inter", LATIN],
  ["650 40px Inter", LATIN],
  ["300 14px Inter", LATIN],
  ["900 40px InterPlain", LATIN],
  ["condensed 800 40px Flex", LATIN],
  ["italic expanded 40px Flex", LATIN],
  ["40px Tuned", LATIN],
  ["40px Arabic", ARABIC],
  ["40px Arabic", ARABIC, { direction: "rtl" }],
  ["40px Arabic", ARABIC, { letterSpacing: "3px" }],
  ["40px ArabicWoff, Sans400", ARABIC],
  ["40px Hebrew", ["שלום עולם", "בְּרֵאשִׁית", "a שלום, b!"]],
  ["40px Devanagari", ["नमस्ते दुनिया", "क्षत्रिय हिन्दी", "कर्म श्री द्ध"]],
  ["40px Devanagari", ["नमस्ते दुनिया", "क्षत्रिय हिन्दी"], { letterSpacing: "3px" }],
  ["40px Thai", ["สวัสดีชาวโลก", "น้ำ ป่า ผู้ใหญ่"]],
  ["40px Japanese", JAPANESE],
  ["700 40px Japanese", JAPANESE, { lang: "ja" }],
  ["40px Japanese", JAPANESE, { fontKerning: "normal" }],
  ["40px Sans400, Arabic, Thai, Devanagari, Japanese", ["aสวัสดีbمرحباcनमस्तेd日本"]],
  ["40px OldKerning", ["AVAVA"]],
  ["40px OldKerning", ["AVAVA"], { fontKerning: "none" }],
  ["40px OnlyA, Sans400", ["AVA fi", "A\u0301A"]],
  ["40px blocks-otf", BLOCKS],
  ["40px blocks-woff", BLOCKS],
  ["40px blocks-woff2", BLOCKS],
  ["40px styles-ttc", ["AA"]],
  ["small-caps 40px blocks-otf", ["Aa"]],
  // Under the two "all" values, Chromium alone shrinks spaces.
  ...["small-caps", "all-small-caps", "petite-caps", "all-petite-caps", "unicase", "titling-caps"].map(
    (fontVariantCaps) => [
      "40px Sans400",
      [fontVariantCaps.startsWith("all") ? "SmallCaps,straße12" : "Small Caps, straße 12"],
      { fontVariantCaps },
    ],
  ),
  ["40px Roman", LATIN, { letterSpacing: "0.1em" }],
  ["40px Roman", ["a b\u00a0c "], { wordSpacing: "1ch", letterSpacing: "-0.1ex" }],
  ["40px Sans400", LATIN, { fontKerning: "none" }],
  ["40px Sans400", LATIN.slice(0, 2), { fontKerning: "normal" }],
  ["40px Sans400", LATIN.slice(0, 2), { textRendering: "optimizeLegibility" }],
  ["40px blocks-otf", BLOCKS, { textRendering: "optimizeSpeed" }],
];

const EMOJI_CASES: typeof CASES = [
  ["40px Sans400, NotoEmoji", [...EMOJI, `a${EMOJI.join("")}b 🇯🇵🇧🇷`]],
  ["40px Sans400, Twemoji", TWEMOJI],
  ...["colr0-otf", "colr1-otf", "cbdt-ttf", "sbix-otf"].map((family) => [`40px ${family}`, TEST_EMOJI]),
];

function measure(ctx, { font, texts, state }) {
  Object.assign(ctx, { font }, state);
  return texts.map((text) => {
    const metrics = ctx.measureText(text);
    const fields = {};
    for (const name in metrics) fields[name] = metrics[name];
    return fields;
  });
}

for (const cases of [CASES, EMOJI_CASES]) {
  for (const [font, texts, state = {}] of cases) {
    test(`widths match in ${font} ${Object.entries(state).flat().join(" ")}`, async ({ browser }) => {
      const { ours, chromiums } = await inBoth(browser, [1, 1], measure, { font, texts, state });
      texts.forEach((text, i) => {
        const [actual, expected] = [ours[i].width, chromiums[i].width];
        const tolerance = cases === CASES ? WIDTH_TOLERANCE : EMOJI_TOLERANCE * expected;
        expect
          .soft(Math.abs(actual - expected), `${text}: ${actual} against ${expected}`)
          .toBeLessThanOrEqual(tolerance);
      });
    });
  }
}

function expectSameFields(ours: object[], chromiums: object[], names: RegExp, tolerance: number): void {
  chromiums.forEach((fields, i) => {
    for (const [name, expected] of Object.entries(fields).filter(([name]) => names.test(name))) {
      expect(Math.abs(ours[i][name] - expected), `${name}: ${ours[i][name]} against ${expected}`).toBeLessThanOrEqual(
        tolerance,
      );
    }
  });
}

for (const font of ["40px Sans400", "13.5px Roman", "31px Inter", "40px Tuned", "40px Japanese", "50px blocks-otf"]) {
  test(`baselines match in ${font}`, async ({ browser }) => {
    for (const textBaseline of ["alphabetic", "top", "middle", "bottom", "hanging", "ideographic"]) {
      const { ours, chromiums } = await inBoth(browser, [1, 1], measure, {
        font,
        texts: ["A", ""],
        state: { textBaseline },
      });
      expectSameFields(ours, chromiums, /^font|^em|Baseline/, BASELINE_TOLERANCE);
    }
  });

  test(`ink bounds match in ${font}`, async ({ browser }) => {
    for (const state of [{ textAlign: "center" }, { direction: "rtl" }, { textBaseline: "top" }]) {
      const { ours, chromiums } = await inBoth(browser, [1, 1], measure, { font, texts: [" AfixO ", ""], state });
      expectSameFields(ours, chromiums, /^actual/, INK_TOLERANCE);
    }
  });
}

test("fonts are read back as Chromium reads them", async ({ browser }) => {
  const sources =
    `bold 12px a|700 12px a|600 12px a|bolder 12px a|lighter 12px a|italic bold 12px/3 a b|50% 12px a|12pt a
    |1.23456789px a|calc(1em + 2px) a|0 a|-1px a|20000px a|12px "serif"
    |12px "a b"|12px a  b|12px 'a1', '1a', \\31 a|12px SERIF, System-UI|12px a serif|12px a inherit|12px a,|12px ''
    |normal normal normal normal 12px a|normal normal normal normal normal 12px a|12px/normal a|12px / 1.2 a|12px a;
    |12px/**/a|12px 微软雅黑|12px -apple-system|12px 'a|1001 12px a|bold bold 12px a|12px Font Awesome 5|12px|a
    |calc(400) 12px a|12px a !important|12px/-1 a|12px/150% a|small-caps 12px a|12 a|12px "a" b|12px"a"`.split(/\s*\|/);
  const readBack = (ctx, sources) =>
    sources.map(
      (source) => `${source} → ${Object.assign(ctx, { font: "7px z" }) && Object.assign(ctx, { font: source }).font}`,
    );
  const { ours, chromiums } = await inBoth(browser, [1, 1], readBack, sources);
  expect(ours).toEqual(chromiums);
});
