// [ <style> || small-caps || <weight> || <stretch> ]? <size> [ / <line-height> ]? <family>#
import { BoundedCache } from "../support/bounded-cache.ts";
import {
  type CssFont,
  DEFAULT_FONT,
  type Family,
  FONT_STRETCHES,
  ITALIC_SLOPE,
  MAX_FONT_SIZE,
  MEDIUM_FONT_SIZE,
} from "./font.ts";
import {
  isPlainName,
  keywordOf,
  numericOf,
  serializeNumber,
  serializeString,
  splitAtCommas,
  type Token,
  tokenize,
} from "./font-tokens.ts";
import { evaluate, isCalculated, parseAngle, parseLength, parseNumber } from "./length.ts";

const words = (list: string): Set<string> => new Set(list.split(" "));

const SYSTEM_FONTS = words("caption icon menu message-box small-caption status-bar");
const RESERVED = words("inherit initial unset revert revert-layer default");
const GENERIC_FAMILIES = words(
  "serif sans-serif monospace cursive fantasy system-ui math emoji fangsong ui-serif ui-sans-serif ui-monospace ui-rounded",
);

const WEIGHTS = new Map(Object.entries({ bold: 700, bolder: 700, lighter: 100 }));
const SIZES = new Map(
  Object.entries({
    "xx-small": 9,
    "x-small": 10,
    small: 13,
    medium: MEDIUM_FONT_SIZE,
    large: 18,
    "x-large": 24,
    "xx-large": 32,
    "xxx-large": 48,
    larger: DEFAULT_FONT.size * 1.2,
    smaller: DEFAULT_FONT.size / 1.2,
    math: DEFAULT_FONT.size,
  }),
);

/** CSS clamps a calculated value to its range, and rejects a written one outside it. */
export function within(text: string, value: number | null, least: number, most: number): number | null {
  if (value === null) return null;
  const clamped = Math.min(Math.max(value, least), most);
  return clamped === value || isCalculated(text) ? clamped : null;
}

export function parseWeightNumber(token: Token | undefined): number | null {
  const text = numericOf(token);
  return within(text, parseNumber(text), 1, 1000);
}

export function parseObliqueAngle(token: Token | undefined): number | null {
  const text = numericOf(token);
  return /[a-z]/i.test(text) ? within(text, parseAngle(text), -90, 90) : null;
}

/** A length or a percentage, for a font of `size` pixels. */
export function parseRelativeLength(token: Token | undefined, size: number): number | null {
  const text = numericOf(token);
  const inPixels = text.replace(/(?<![\d.])(\d*\.?\d+(?:e[+-]?\d+)?)(%|rem)/gi, (_, number, unit) =>
    unit === "%" ? `${(number * size) / 100}px` : `${number * MEDIUM_FONT_SIZE}px`,
  );
  return within(text, parseLength(inPixels, size), 0, Infinity);
}

function parseSize(token: Token | undefined): number | null {
  return SIZES.get(keywordOf(token)) ?? parseRelativeLength(token, DEFAULT_FONT.size);
}

/** In pixels. Undefined for `normal`, and null when it is invalid. */
function parseLineHeight(token: Token | undefined, size: number): number | null | undefined {
  if (keywordOf(token) === "normal") return undefined;
  const text = numericOf(token);
  const factor = evaluate(text, size);
  if (factor?.unit !== "") return parseRelativeLength(token, size);
  const times = within(text, factor.value, 0, Infinity);
  return times && times * size;
}

function parseFamily(tokens: Token[]): Family | null {
  const keyword = keywordOf(tokens[0]);
  if (tokens.length === 1 && tokens[0].kind === "string") return { name: tokens[0].text, isGeneric: false };
  if (tokens.length === 0 || tokens.some(({ kind }) => kind !== "name")) return null;
  if (tokens.length === 1 && GENERIC_FAMILIES.has(keyword)) return { name: keyword, isGeneric: true };
  if (tokens.length === 1 && RESERVED.has(keyword)) return null;
  return { name: tokens.map(({ text }) => text).join(" "), isGeneric: false };
}

function serializeFamily({ name, isGeneric }: Family): string {
  const isKeyword = GENERIC_FAMILIES.has(name.toLowerCase()) || RESERVED.has(name.toLowerCase());
  return isGeneric || (isPlainName(name) && !isKeyword) ? name : serializeString(name);
}

type Modifiers = Partial<Pick<CssFont, "slope" | "isSmallCaps" | "weight" | "stretch">> & { styleText?: string };

/** Takes the next keyword before the size off `tokens`. Null when there is none. */
function takeModifier(tokens: Token[]): Modifiers | null {
  const keyword = keywordOf(tokens[0]);
  const weight = WEIGHTS.get(keyword) ?? parseWeightNumber(tokens[0]);
  const stretch = FONT_STRETCHES.find((name) => name === keyword);
  const angle = keyword === "oblique" ? parseObliqueAngle(tokens[1]) : null;
  let modifier: Modifiers;
  if (keyword === "normal") modifier = {};
  else if (angle !== null) modifier = { slope: angle, styleText: angle ? `oblique ${serializeNumber(angle)}deg` : "" };
  else if (keyword === "italic" || keyword === "oblique") modifier = { slope: ITALIC_SLOPE, styleText: keyword };
  else if (keyword === "small-caps") modifier = { isSmallCaps: true };
  else if (stretch) modifier = { stretch };
  else if (weight !== null) modifier = { weight };
  else return null;
  tokens.splice(0, angle === null ? 1 : 2);
  return modifier;
}

function parseShorthand(source: string): CssFont | null {
  const tokens = tokenize(source);
  if (!tokens) return null;
  if (tokens.length === 1 && SYSTEM_FONTS.has(keywordOf(tokens[0]))) return parseShorthand("medium system-ui");

  const modifiers: Modifiers = {};
  for (let count = 0; count < 4; count++) {
    const modifier = takeModifier(tokens);
    if (!modifier) break;
    if (Object.keys(modifier).some((key) => key in modifiers)) return null;
    Object.assign(modifiers, modifier);
  }
  const wantedSize = parseSize(tokens.shift());
  if (wantedSize === null) return null;
  const size = Math.min(wantedSize, MAX_FONT_SIZE);
  const hasSlash = tokens[0]?.kind === "symbol" && tokens[0].text === "/";
  const lineHeight = hasSlash ? parseLineHeight(tokens.splice(0, 2)[1], size) : undefined;
  const families = splitAtCommas(tokens).map(parseFamily);
  if (lineHeight === null || !families.every((family) => family !== null)) return null;

  const { slope, isSmallCaps, weight, stretch, styleText } = { ...DEFAULT_FONT, ...modifiers };
  const parts = [
    styleText,
    isSmallCaps && "small-caps",
    weight !== 400 && (weight === 700 ? "bold" : serializeNumber(weight)),
    stretch !== "normal" && stretch,
    `${serializeNumber(size)}px`,
  ];
  const [start, end] = [parts.filter(Boolean).join(" "), families.map(serializeFamily).join(", ")];
  const fullText = lineHeight === undefined ? undefined : `${start}/${serializeNumber(lineHeight)}px ${end}`;
  return { slope, isSmallCaps, weight, stretch, size, lineHeight, families, text: `${start} ${end}`, fullText };
}

/** Weighed in characters, with a share for the entry itself. */
const parsed = new BoundedCache<string, CssFont | null>(2 ** 18, (source) => source.length + 100);

/** Null when it is invalid. Relative sizes and weights are relative to the default font. */
export function parseFont(source: string): CssFont | null {
  let font = parsed.get(source);
  if (font === undefined) {
    font = parseShorthand(source);
    parsed.set(source, font);
  }
  return font;
}
