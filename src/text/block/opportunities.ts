// Where a line may break: by Unicode's rules (UAX #14), with the changes that Chromium makes to them.
import { LineBreaker } from "linebreak";
import { once } from "../../support/once.ts";

/** Intl.Segmenter copies its whole input for each segment, so it gets a long text in parts. */
const MAX_SEGMENTED = 2048;
/** Thai, Lao, Myanmar and Khmer have no spaces between words, so a dictionary finds them. */
const UNSPACED = new RegExp(
  `[\\u0e01-\\u0e3a\\u0e40-\\u0e4e\\u0e81-\\u0ecd\\u1000-\\u103f\\u1780-\\u17d3]{2,${MAX_SEGMENTED}}`,
  "g",
);

/** Characters that break like another. CSS's `line-break: normal` lets a line start with a small kana. */
const STAND_INS: readonly [RegExp, string][] = [
  [/[ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶーㇰ-ㇿｧ-ｰ]/g, "字"],
  [/·/g, "a"],
];
const CHINESE_STAND_INS: typeof STAND_INS = [...STAND_INS, [/[〜゠]/g, "字"], [/“/g, "「"], [/”/g, "」"]];

const words = once(() => new Intl.Segmenter("en", { granularity: "word" }));
const graphemes = once(() => new Intl.Segmenter("en", { granularity: "grapheme" }));

const isVisibleAscii = (character: string): boolean => character > " " && character <= "~";

/** Between two visible ASCII characters, Chromium breaks less often than Unicode does: never after a slash, for one. */
function breaksInAscii(text: string, at: number): boolean {
  const [before, after] = [text[at - 1], text[at]];
  if (before === "?") return !`!"'),./:;?]}`.includes(after);
  if (before !== "-") return "(<[{".includes(after) && `!"#%&)*+,.:;=>\\]|}~`.includes(before);
  // A hyphen before a digit is a minus sign, unless it continues a word or a number.
  return /\d/.test(after) ? /[a-z\d]/i.test(text[at - 2] ?? "") : !"!$),./:;?]}".includes(after);
}

/** Where each line could end, with its spaces, in a paragraph of plain spaces. The last is the paragraph's end. */
export function findOpportunities(text: string, language: string): number[] {
  const standIns = /^zh\b/i.test(language) ? CHINESE_STAND_INS : STAND_INS;
  const breaker = new LineBreaker(standIns.reduce((all, [members, standIn]) => all.replace(members, standIn), text));
  const allowed = new Set<number>();
  for (let next = breaker.nextBreak(); next; next = breaker.nextBreak()) allowed.add(next.position);
  for (const { 0: run, index: start } of text.matchAll(UNSPACED)) {
    for (const { index } of words().segment(run)) if (index > 0) allowed.add(start + index);
  }
  const ends: number[] = [];
  for (let at = 1; at < text.length; at++) {
    const [before, after] = [text[at - 1], text[at]];
    const isAscii = isVisibleAscii(before) && isVisibleAscii(after);
    if (after !== " " && (isAscii ? breaksInAscii(text, at) : before === " " || allowed.has(at))) ends.push(at);
  }
  return [...ends, text.length];
}

/** Where each of the characters that a reader sees ends, from `start` to `end`. */
export function findGraphemeEnds(text: string, start: number, end: number): number[] {
  const ends: number[] = [];
  for (let from = start; from < end; from = ends[ends.length - 1]) {
    const part = text.slice(from, Math.min(end, from + MAX_SEGMENTED));
    const found = Array.from(graphemes().segment(part), ({ index, segment }) => from + index + segment.length);
    // The last of a part may go on in the next, and so may the one before it if a surrogate pair was cut.
    ends.push(...(from + part.length < end && found.length > 2 ? found.slice(0, -2) : found));
  }
  return ends;
}
