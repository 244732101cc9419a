// Gives Chromium and this library the same font files, and runs the same function in both.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Browser, Page } from "@playwright/test";
import * as library from "exact-canvas";
import { readTables, u16, withTables } from "../scripts/test-fonts/binary.ts";
import { writeSfnt } from "../src/text/files/sfnt.ts";

type Source = [family: string, file: string | Uint8Array, descriptors?: Record<string, string>];

/** The faces in a package's style sheet that hold any of `sample`, with their ranges. */
function subsets(family: string, sheet: string, sample: string): Source[] {
  const path = `node_modules/${sheet}`;
  return [...readFileSync(path, "utf8").matchAll(/@font-face\s*{[^}]*}/g)].flatMap(([rule]): Source[] => {
    const value = (name: string) => new RegExp(`${name}:\\s*([^;]*)`).exec(rule)?.[1];
    const [unicodeRange, weight = "normal"] = [value("unicode-range"), value("font-weight")];
    const inRange = new RegExp(
      `[${unicodeRange
        .replace(/U\+|[,\s]/gi, " ")
        .replace(/\w+/g, "\\u{$&}")
        .replaceAll(" ", "")}]`,
      "u",
    );
    return inRange.test(sample)
      ? [[family, join(dirname(path), /url\(([^)]*)\)/.exec(rule)[1]), { unicodeRange, weight }]]
      : [];
  });
}

export const JAPANESE = [
  "日本語のテキスト、です。",
  "「あ」「い」（う）、。",
  "東京Tokyoタワー 2024年",
  "アイウエオ、プログラマー",
];
export const CJK_PARAGRAPHS = [
  "今日は「いい天気」ですね。ちょっとコーヒー（ホット）を飲みながら、Canvas 2Dのテキストを300行ほど書きました！『本当？』と友だちが言う。",
  "今天天气很好，我们去公园（不太远）散步。他说：“明天再来！”《山水》是一本好书，共120页。",
];
export const EMOJI = ["🎉", "👩‍💻", "👨‍👩‍👧‍👦", "👍🏽", "🇧🇷", "❤️", "1️⃣", "🏳️‍🌈", "🏴󠁧󠁢󠁳󠁣󠁴󠁿", "😀", "🔥"];

/** Twemoji has no glyph for the variation selector, and Chromium then takes these sequences apart. */
export const TWEMOJI = EMOJI.filter((sequence) => !/\ufe0f./.test(sequence));

const google = (name: string, face: string) =>
  `node_modules/@expo-google-fonts/${name.toLowerCase()}/${face}/${name}_${face}.ttf`;
const variable = (name: string) =>
  `node_modules/@fontsource-variable/${name}/files/${name}-latin-standard-normal.woff2`;

/** The font without GPOS, and with a `kern` table that draws its "A" and "V" together. */
function withKernTable(path: string): Uint8Array {
  const kern = u16(0, 1, 0, 26, 1, 2, 12, 1, 0, 36, 57, -300, 57, 36, -150);
  return writeSfnt([withTables(readTables(readFileSync(path)), { GPOS: null, kern })]);
}

const bytesOf = (file: Source[1]) => (typeof file === "string" ? readFileSync(file) : Buffer.from(file));

const SOURCES: Source[] = [
  ["Sans400", google("Arimo", "400Regular")],
  ["Roman", google("Tinos", "400Regular")],
  ["Roman", google("Tinos", "700Bold"), { weight: "bold" }],
  ["Roman", google("Tinos", "400Regular_Italic"), { style: "italic" }],
  ["Fixed", google("Cousine", "400Regular")],
  ["Inter", variable("inter"), { weight: "100 900" }],
  ["InterPlain", variable("inter")],
  ["Flex", variable("roboto-flex"), { weight: "100 1000", stretch: "25% 151%", style: "oblique 0deg 10deg" }],
  [
    "Tuned",
    variable("inter"),
    { featureSettings: '"tnum"', sizeAdjust: "120%", ascentOverride: "70%", descentOverride: "40%" },
  ],
  ...subsets("Arabic", "@fontsource/noto-sans-arabic/400.css", "اa"),
  ...subsets("Hebrew", "@fontsource/noto-sans-hebrew/400.css", "אa"),
  ...subsets("Devanagari", "@fontsource/noto-sans-devanagari/400.css", "कa"),
  ...subsets("Thai", "@fontsource/noto-sans-thai/400.css", "กa"),
  ...subsets("Japanese", "@fontsource-variable/noto-sans-jp/index.css", [...JAPANESE, ...CJK_PARAGRAPHS].join("")),
  ...subsets("NotoEmoji", "@infolektuell/noto-color-emoji/index.css", EMOJI.join("")),
  ["Twemoji", "node_modules/twemoji-colr-font/twemoji.woff2"],
  ["ArabicWoff", "node_modules/@fontsource/noto-sans-arabic/files/noto-sans-arabic-arabic-400-normal.woff"],
  ["OldKerning", withKernTable(google("Arimo", "400Regular"))],
  ["OnlyA", "fonts/blocks.otf", { unicodeRange: "U+41, U+66" }],
  ...["blocks.otf", "blocks.woff", "blocks.woff2", "styles.ttc", "colr0.otf", "colr1.otf", "cbdt.ttf", "sbix.otf"].map(
    (name): Source => [name.replace(".", "-"), `fonts/${name}`],
  ),
];

library.configureFonts({ systemFonts: false });
for (const [family, file, descriptors] of SOURCES)
  library.fonts.add(new library.FontFace(family, bytesOf(file), descriptors));

/** One page serves every test, since opening one takes longer than the test does. */
let shared: Promise<Page> | undefined;
const installed = new Set<Source>();

/** Loads the faces of the families that `mention` names. */
async function installFonts(page: Page, mention: string): Promise<void> {
  const wanted = SOURCES.filter((source) => mention.includes(source[0]) && !installed.has(source));
  for (const source of wanted) installed.add(source);
  const faces = wanted.map(([family, file, descriptors]) => [family, bytesOf(file).toString("base64"), descriptors]);
  await page.evaluate(async (faces) => {
    for (const [family, base64, descriptors] of faces) {
      const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
      document.fonts.add(await new FontFace(family, bytes, descriptors).load());
    }
  }, faces);
}

/** `run` gets a context and `input`, and must use nothing else. */
export async function inBoth<Input, Output>(
  browser: Browser,
  [width, height],
  run: (ctx, input: Input) => Output,
  input: Input,
) {
  const call = `(${run})(new OffscreenCanvas(${width}, ${height}).getContext("2d"), ${JSON.stringify(input)})`;
  shared ??= browser.newPage();
  const page = await shared;
  await installFonts(page, call);
  const ours = run(library.createCanvas(width, height).getContext("2d"), input);
  return { ours, chromiums: (await page.evaluate(call)) as Output };
}
