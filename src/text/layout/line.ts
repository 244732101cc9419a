import { once } from "../../support/once.ts";
import { MAX_TEXT_LENGTH } from "../limits.ts";
import type { Run } from "./bidi.ts";
import type { Font } from "./font.ts";
import { COMMON, scriptOf } from "./scripts.ts";
import type { Word } from "./word.ts";

const bidi = once(() => require("./bidi.ts") as typeof import("./bidi.ts"));

export interface Line {
  /** From left to right, each starting where the last one ends. */
  readonly words: readonly Word[];
  readonly width: number;
}

const SPACE = 0x20;
const ZERO_WIDTH_SPACE = 0x200b;
const FIRST_CJK = 0x2e80;
/** HarfBuzz passes over the whole word for each trimmed punctuation mark, so an endless row of them is cut. */
const MAX_CJK_WORD_LENGTH = 256;

/** Anything that needs more than splitting at spaces. */
const UNUSUAL = /[^ -\xac\xae-\u058f]/;
const MAY_BE_RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefe\ud802\ud803\ud83a\ud83b]/;
const WHITE_SPACE = /[\t-\r\u2028\u2029]/g;
/** Once they have steered the bidi algorithm, these only part words. */
const INVISIBLE = /[\0\xad\u200e\u200f\u202a-\u202e\ufeff\ufffc]/g;

export function checkLength({ length }: string): void {
  if (length > MAX_TEXT_LENGTH) {
    throw new RangeError(`A text of ${length} characters is past the limit of ${MAX_TEXT_LENGTH}`);
  }
}

export function layOut(font: Font, source: string, isRightToLeft: boolean): Line {
  checkLength(source);
  if (!isRightToLeft && !UNUSUAL.test(source)) return lineOf(wordsOf(font, source, false));
  const text = withPlainSpaces(source);
  return layOutRuns(font, runsOf(text, levelsOf(text, isRightToLeft)));
}

export const withPlainSpaces = (text: string): string => text.replace(WHITE_SPACE, " ");

/** The bidi levels of a paragraph. Null if it all reads from left to right. */
export function levelsOf(text: string, isRightToLeft: boolean): Uint8Array | null {
  return isRightToLeft || MAY_BE_RIGHT_TO_LEFT.test(text) ? bidi().resolveLevels(text, isRightToLeft) : null;
}

export function runsOf(text: string, levels: ArrayLike<number> | null): Run[] {
  return levels ? bidi().visualRuns(text, levels) : [{ text, level: 0 }];
}

export function layOutRuns(font: Font, runs: readonly Run[]): Line {
  const wordsOfRun = ({ text, level }: Run): Word[] => {
    const isReversed = level % 2 === 1;
    const words = wordsOf(font, text.replace(INVISIBLE, "\u200b"), isReversed);
    return isReversed ? words.reverse() : words;
  };
  return lineOf(runs.flatMap(wordsOfRun));
}

export function lineOf(words: readonly Word[]): Line {
  let width = 0;
  for (const word of words) width += word.advance;
  return { words, width };
}

/** As in Chromium, a canvas's text is shaped word by word, which is also what lets it be cached. */
function wordsOf(font: Font, text: string, isRightToLeft: boolean): Word[] {
  const words: Word[] = [];
  for (let start = 0; start < text.length; ) {
    const end = endOfWord(text, start, font.kernsSpaces);
    words.push(font.word(text.slice(start, end), isRightToLeft));
    start = end;
  }
  return words;
}

function isCjk(code: number): boolean {
  return (
    (code >= FIRST_CJK && code <= 0x312f) ||
    (code >= 0x3190 && code <= 0x9fff) ||
    (code >= 0xf900 && code <= 0xfaff) ||
    (code >= 0xfe30 && code <= 0xfe4f) ||
    (code >= 0xff00 && code <= 0xffef) ||
    (code >= 0x20000 && code <= 0x3ffff)
  );
}

function endOfWord(text: string, start: number, keepsSpaces: boolean): number {
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if ((code === SPACE || code === ZERO_WIDTH_SPACE) && !keepsSpaces) return at === start ? at + 1 : at;
    if (code >= FIRST_CJK && isCjk(text.codePointAt(at) as number)) return at === start ? endOfCjkWord(text, at) : at;
  }
  return text.length;
}

/** CJK has no spaces: a word is one letter, with the punctuation, marks and variation selectors around it. */
function endOfCjkWord(text: string, start: number): number {
  let hasLetter = false;
  let at = start;
  while (at < text.length && at - start < MAX_CJK_WORD_LENGTH) {
    const code = text.codePointAt(at) as number;
    if (!isCjk(code)) {
      if (code < 0x300 || !/[\p{Mark}\u200d]/u.test(String.fromCodePoint(code))) break;
    } else if (scriptOf(code) !== COMMON) {
      if (hasLetter) break;
      hasLetter = true;
    }
    at += code > 0xffff ? 2 : 1;
  }
  return at;
}
