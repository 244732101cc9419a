// The descriptors of `@font-face`. A parser gives null for an invalid value, and undefined for one that asks nothing.
import { FONT_STRETCHES, ITALIC_SLOPE, STRETCH_PERCENTAGES } from "./font.ts";
import { parseObliqueAngle, parseWeightNumber, within } from "./font-shorthand.ts";
import { keywordOf, numericOf, splitAtCommas, type Token, tokenize } from "./font-tokens.ts";
import { evaluate, parseNumber } from "./length.ts";
import { MAX_CSS_LENGTH, normalize } from "./syntax.ts";

export type Range = readonly [least: number, most: number];
/** Values for OpenType features or variation axes. */
export type Settings = readonly (readonly [tag: string, value: number])[];

const LAST_CODE_POINT = 0x10ffff;
/** The ranges of a CJK subset run far longer than other values. */
const MAX_UNICODE_RANGE_LENGTH = 20 * MAX_CSS_LENGTH;

function parseRange(tokens: Token[] | null, parse: (token: Token) => number | null): Range | null {
  const ends = (tokens ?? []).map(parse);
  if (ends.length < 1 || ends.length > 2 || !ends.every((end) => end !== null)) return null;
  return [Math.min(...ends), Math.max(...ends)];
}

function parsePercent(token: Token): number | null {
  const text = numericOf(token);
  const dimension = evaluate(text);
  return dimension?.unit === "%" ? within(text, dimension.value, 0, Infinity) : null;
}

export function parseWeightRange(text: string): Range | null | undefined {
  if (normalize(text) === "auto") return undefined;
  return parseRange(tokenize(text), (token) => {
    const keyword = keywordOf(token);
    return keyword === "normal" ? 400 : keyword === "bold" ? 700 : parseWeightNumber(token);
  });
}

export function parseStretchRange(text: string): Range | null | undefined {
  if (normalize(text) === "auto") return undefined;
  return parseRange(tokenize(text), (token) => {
    const keyword = FONT_STRETCHES.find((name) => name === keywordOf(token));
    return keyword ? STRETCH_PERCENTAGES[keyword] : parsePercent(token);
  });
}

export function parseSlopeRange(text: string): Range | null | undefined {
  const [first, ...angles] = tokenize(text) ?? [];
  const keyword = keywordOf(first);
  if (angles.length > 0) return keyword === "oblique" ? parseRange(angles, parseObliqueAngle) : null;
  if (keyword === "italic" || keyword === "oblique") return [ITALIC_SLOPE, ITALIC_SLOPE];
  return keyword === "normal" ? [0, 0] : keyword === "auto" ? undefined : null;
}

/** A percentage as a factor. */
export function parseFactor(text: string): number | null {
  const tokens = tokenize(text);
  const percent = tokens?.length === 1 ? parsePercent(tokens[0]) : null;
  return percent === null ? null : percent / 100;
}

export function parseMetricOverride(text: string): number | null | undefined {
  return normalize(text) === "normal" ? undefined : parseFactor(text);
}

export function parseUnicodeRange(text: string): Range[] | null {
  if (text.length > MAX_UNICODE_RANGE_LENGTH) return null;
  const ranges = text.split(",").map((part): Range | null => {
    const [, first, last] =
      /^u\+([\da-f]{1,6}|(?=.{1,6}$)[\da-f]*\?+)(?:-([\da-f]{1,6}))?$/.exec(normalize(part)) ?? [];
    if (!first) return null;
    const least = Number.parseInt(first.replaceAll("?", "0"), 16);
    const most = Number.parseInt(last ?? first.replaceAll("?", "f"), 16);
    return least <= most && most <= LAST_CODE_POINT ? [least, most] : null;
  });
  return ranges.every((range) => range !== null) ? ranges : null;
}

export function serializeUnicodeRange(ranges: readonly Range[]): string {
  const hex = (code: number): string => code.toString(16).toUpperCase();
  return ranges.map(([first, last]) => `U+${hex(first)}${last > first ? `-${hex(last)}` : ""}`).join(", ");
}

function parseSettings(text: string, parseValue: (token: Token | undefined) => number | null): Settings | null {
  if (normalize(text) === "normal") return [];
  const settings = splitAtCommas(tokenize(text) ?? []).map(([tag, token, surplus]) => {
    const value = parseValue(token);
    const isValid = tag?.kind === "string" && /^[ -~]{4}$/.test(tag.text) && value !== null && !surplus;
    return isValid ? ([tag.text, value] as const) : null;
  });
  return settings.every((setting) => setting !== null) ? settings : null;
}

export function parseFeatureSettings(text: string): Settings | null {
  return parseSettings(text, (token) => {
    const keyword = token ? keywordOf(token) : "on";
    if (keyword === "on" || keyword === "off") return keyword === "on" ? 1 : 0;
    return /^\+?\d{1,9}$/.test(numericOf(token)) ? Number(numericOf(token)) : null;
  });
}

export function parseVariationSettings(text: string): Settings | null {
  return parseSettings(text, (token) => parseNumber(numericOf(token)));
}

export interface FontSource {
  readonly kind: "url" | "local";
  readonly name: string;
}

/** A `url()` or `local()` and the hints after it. It is not tokenized, since a `data:` URL can be megabytes long. */
const SOURCE =
  /\s*(url|local)\(\s*(?:"([^"]*)"\s*|'([^']*)'\s*|([^\s"')][^"')]*))\)(?:\s*(?:format|tech)\([^()]*\)){0,2}\s*(?:,|$)/giy;

/** The `src` descriptor. */
export function parseSources(text: string): FontSource[] | null {
  const matches = [...text.matchAll(SOURCE)];
  if (matches.length === 0 || matches.reduce((length, [all]) => length + all.length, 0) < text.length) return null;
  return matches.map(([, kind, double, single, bare]) => ({
    kind: kind.toLowerCase() as FontSource["kind"],
    name: double ?? single ?? bare.trimEnd(),
  }));
}
