// Numbers, lengths and references, as attributes and CSS write them. Undefined stands for an invalid value.
import { MEDIUM_FONT_SIZE } from "../../css/font.ts";
import { evaluate, parseDimension, pixelsPerUnit } from "../../css/length.ts";
import { codeAt, FAILED, scanNumber, skipSpace } from "../../support/scan.ts";

/** What relative units measure. */
export interface Units {
  readonly "font-size": number;
  readonly page: {
    /** The root element's style, once that is known. */
    root: Units | undefined;
    readonly width: number;
    readonly height: number;
    readonly measureFont?: FontMeasure;
  };
}

/** The units that CSS defines by the font in use. */
export type FontMeasure = (unit: "ex" | "ch" | "lh", units: Units) => number;

/** In user units, or as a function of what a percentage is of. */
export type Length = number | ((whole: number) => number);

const COMMA = 0x2c;
/** Browsers hold these numbers in single precision. */
export const LARGEST = 3.4e38;
const scanned = new Float64Array(1);

export const measure = (length: Length, whole: number): number => (typeof length === "number" ? length : length(whole));
export const percent =
  (share: number): Length =>
  (whole) =>
    (share * whole) / 100;
export const clampToUnit = (value: number): number => Math.min(Math.max(value, 0), 1);

export function toNumber(text = ""): number | undefined {
  const end = scanNumber(text, skipSpace(text, 0), scanned, 0);
  return end !== FAILED && skipSpace(text, end) === text.length && Math.abs(scanned[0]) <= LARGEST
    ? scanned[0]
    : undefined;
}

/** Numbers parted by spaces or commas. None, if there is anything else. */
export function toNumbers(text = ""): number[] {
  const numbers: number[] = [];
  for (let at = skipSpace(text, 0); at < text.length; at = skipSpace(text, at)) {
    at = scanNumber(text, at, scanned, 0);
    if (at === FAILED || !(Math.abs(scanned[0]) <= LARGEST)) return [];
    numbers.push(scanned[0]);
    at = skipSpace(text, at);
    if (codeAt(text, at) === COMMA) at++;
  }
  return numbers;
}

function sizeOfUnit(unit: string, units: Units): number | undefined {
  const { root, width, height, measureFont } = units.page;
  if (unit === "") return 1;
  if (unit === "rem") return root?.["font-size"] ?? MEDIUM_FONT_SIZE;
  const [, ofRoot, ofFont] = /^(r?)(ex|ch|lh)$/.exec(unit) ?? [];
  if (measureFont && ofFont) return measureFont(ofFont as "ex" | "ch" | "lh", (ofRoot && root) || units);
  const side = /^[sld]?v(w|h|i|b|min|max)$/.exec(unit)?.[1];
  if (!side) return pixelsPerUnit(unit, units["font-size"]);
  if (side === "min" || side === "max") return Math[side](width, height) / 100;
  return (side === "w" || side === "i" ? width : height) / 100;
}

export function toLength(text: string | undefined, units: Units): Length | undefined {
  if (text === undefined) return undefined;
  const number = toNumber(text);
  if (number !== undefined) return number;
  if (text.includes("(")) return toCalculatedLength(text, units);
  const dimension = parseDimension(text);
  if (!dimension) return undefined;
  if (dimension.unit === "%") return percent(dimension.value);
  const size = sizeOfUnit(dimension.unit, units);
  return size === undefined ? undefined : dimension.value * size;
}

function toCalculatedLength(text: string, units: Units): Length | undefined {
  const at = (whole: number): number | undefined => {
    const inPixels = text.replace(/(?<![\w.])([\d.]+(?:e[+-]?\d+)?)(%|[a-z]+)/gi, (word, value, unit) => {
      const size = unit === "%" ? whole / 100 : sizeOfUnit(unit.toLowerCase(), units);
      return size === undefined ? word : `${value * size}px`;
    });
    const result = evaluate(inPixels);
    return result && (result.unit === "px" || result.unit === "") ? result.value : undefined;
  };
  const fixed = at(1);
  return fixed !== undefined && text.includes("%") ? (whole) => at(whole) ?? 0 : fixed;
}

/** Lengths parted by spaces or commas. */
export function toLengths(text: string, units: Units): Length[] | undefined {
  const lengths = (text.match(/[^\s,(]+(?:\([^()]*\))?/g) ?? []).map((part) => toLength(part, units));
  return lengths.every((length) => length !== undefined) ? lengths : undefined;
}

export interface Reference {
  /** Empty if it leads outside the document. */
  readonly id: string;
  /** What follows it. */
  readonly rest: string;
}

export function idOfUrl(url = ""): string {
  const trimmed = url.trim();
  if (!trimmed.startsWith("#")) return "";
  try {
    return decodeURIComponent(trimmed.slice(1));
  } catch {
    return trimmed.slice(1);
  }
}

const URL_AT_START = /^url\(\s*(?:"([^"]*)"\s*|'([^']*)'\s*|([^\s"'()][^"'()]*))?(?:\)|$)/i;

/** What a `url()` at the start of the text holds. */
export function urlIn(text: string): string | undefined {
  const match = URL_AT_START.exec(text);
  return match ? (match[1] ?? match[2] ?? match[3] ?? "") : undefined;
}

/** A `url()` at the start of the text. */
export function toReference(text: string): Reference | undefined {
  const match = URL_AT_START.exec(text);
  return match
    ? { id: idOfUrl(match[1] ?? match[2] ?? match[3]), rest: text.slice(match[0].length).trim() }
    : undefined;
}

/** Where the bracket that is open at `from` closes, or the end of the text. */
export function endOfBrackets(text: string, from: number): number {
  for (let at = from, depth = 1; at < text.length; at++) {
    if (text[at] === "(") depth++;
    else if (text[at] === ")" && --depth === 0) return at;
  }
  return text.length;
}

/** Splits at the separators that are outside any brackets, and keeps the case of the parts. */
export function splitOutsideBrackets(text: string, separator: RegExp): string[] {
  const parts: string[] = [];
  let start = 0;
  for (let at = 0; at <= text.length; at++) {
    if (text[at] === "(") at = Math.min(endOfBrackets(text, at + 1), text.length - 1);
    else if (at === text.length || separator.test(text[at])) {
      parts.push(text.slice(start, at).trim());
      start = at + 1;
    }
  }
  return parts.filter(Boolean);
}

export const wordsOf = (text: string): string[] => splitOutsideBrackets(text, /\s/);
