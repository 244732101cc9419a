// `textWrap` against Chromium's layout of a block with `white-space: pre-wrap` and `overflow-wrap: break-word`.
import { expect, test } from "./harness.ts";
import { CJK_PARAGRAPHS, inBoth } from "./text-setup.ts";

const PROSE =
  "A wary AVATAR, they say, took a TOY. Your office staff (all 1,200 of them) flew to Yalta—at 9:30 a.m. on 2024-05-17—" +
  "for a well-known “fjord” trip.";
const ODDITIES =
  "  See https://example.com/a/b-c?x=1&y=2 and/or   pay $5.00 (-3%) ! Donaudampfschifffahrtsgesellschaft\n\n" +
  "no\u00a0break zero\u200bwidth in\u00adcom\u00adpre\u00adhen\u00adsi\u00adble f(x)[0]{y} …  ";
const ARABIC = "مرحبا بالعالم، هذا نص عربي طويل فيه كلمة Canvas 2D والعدد 1234 (بين قوسين) ثم ينتهي هنا.";
const HEBREW = "שלום עולם, זהו טקסט ארוך בעברית עם Canvas 2D והמספר 1234 (בסוגריים) ובית-ספר בסוף.";
const THAI = "วันนี้อากาศดีมากเราจึงออกไปเดินเล่นที่สวนสาธารณะใกล้บ้าน แล้วกลับมากินข้าวเย็นกับครอบครัว 3 คน";

/**
 * Chromium cuts a word that is too long by its widths as one piece, where we shape each part as it will be drawn. That
 * can differ by a letter where letters kern, join or follow a hyphen, so three cases start wider than their words.
 */
const WHOLE_WORDS = 90;

const CASES: [name: string, text: string, state: Record<string, string>, narrowest?: number][] = [
  ["prose", PROSE, { font: "20px Sans400" }],
  ["prose with serifs", PROSE, { font: "italic 17px/1.5 Roman" }],
  ["spaced prose", PROSE, { font: "20px/30px Roman", letterSpacing: "1px", wordSpacing: "3px" }, WHOLE_WORDS],
  ["addresses, numbers and odd spaces", ODDITIES, { font: "20px Sans400" }],
  [
    "Cyrillic",
    "Съешь же ещё этих мягких булок, да выпей какого-нибудь чаю — «скорее»!",
    { font: "20px Roman" },
    WHOLE_WORDS,
  ],
  ["Japanese", CJK_PARAGRAPHS[0], { font: "20px Japanese", lang: "ja" }],
  ["Chinese", CJK_PARAGRAPHS[1].replace(/[们园远说页书]/g, "人"), { font: "20px Japanese", lang: "zh" }],
  ["Thai", THAI, { font: "20px Thai" }],
  ["Arabic", ARABIC, { font: "20px Arabic", direction: "rtl" }, WHOLE_WORDS],
  ["Hebrew", HEBREW, { font: "20px Sans400", direction: "rtl" }],
  ["Hebrew in English", `He wrote ${HEBREW} Then he left.`, { font: "20px/150% Sans400" }],
  ["mixed fonts", "Plain words first, then สวัสดีชาวโลก and more plain words.", { font: "20px Sans400, Thai" }],
];

/** For each width, where each line's first visible character is in the text, and its baseline. Runs on both sides. */
function linesAt(ctx, { text, state, widths }) {
  if ("textWrap" in ctx) {
    Object.assign(ctx, state, { textWrap: true });
    return widths.map((width) =>
      ctx.measureText(text, width).lines.flatMap(({ startIndex, endIndex, baseline }) => {
        const first = text.slice(startIndex, endIndex).search(/[^\s\xad\u200b]/);
        return first < 0 ? [] : [[startIndex + first, baseline]];
      }),
    );
  }
  const block = document.body.appendChild(document.createElement("div"));
  Object.assign(block, { textContent: text, lang: state.lang ?? "" });
  Object.assign(block.style, state, { whiteSpace: "pre-wrap", overflowWrap: "break-word" });
  const range = new Range();
  return widths.map((width) => {
    block.style.width = `${width}px`;
    const lines = [];
    for (const { index } of text.matchAll(/[^\s\xad\u200b\p{Mark}]/gu)) {
      range.setStart(block.firstChild, index);
      range.setEnd(block.firstChild, index + 1);
      const { top } = [...range.getClientRects()].at(-1);
      if (top !== lines.at(-1)?.[1]) lines.push([index, top]);
    }
    return lines;
  });
}

for (const [name, text, state, narrowest = 45] of CASES) {
  const widths = Array.from({ length: 120 }, (_, i) => narrowest + 3.25 * i);
  test(`lines of ${name} break and lie where Chromium's do, at ${widths.length} widths`, async ({ browser }) => {
    const { ours, chromiums } = await inBoth(browser, [1, 1], linesAt, { text, state, widths });
    const shown = (lines) =>
      lines.map(([start, y], i) => `${y - lines[0][1]}: ${text.slice(start, lines[i + 1]?.[0])}`).join(" | ");
    expect(ours[0].length).toBeGreaterThan(2 * ours.at(-1).length);
    expect(ours.map((lines, i) => `${widths[i]} px, ${shown(lines)}`)).toEqual(
      chromiums.map((lines, i) => `${widths[i]} px, ${shown(lines)}`),
    );
  });
}
