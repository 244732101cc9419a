// CSS filter functions. The colour matrices are those of Filter Effects 1, section 13.1.
import { BLACK } from "../color/color.ts";
import type { Filter } from "../list/style.ts";
import { BoundedCache } from "../support/bounded-cache.ts";
import { cos, sin } from "../support/portable-math.ts";
import { parseColor } from "./color.ts";
import { isCalculated, parseAmount, parseAngle, parseLength } from "./length.ts";
import { type CssFunction, parseFunctionList } from "./syntax.ts";

export const MAX_FILTERS = 64;

/** Three rows of three, on red, green and blue. */
type Mix = readonly number[];

const UNCHANGED: Mix = [1, 0, 0, 0, 1, 0, 0, 0, 1];
const GREY: Mix = [0.2126, 0.7152, 0.0722, 0.2126, 0.7152, 0.0722, 0.2126, 0.7152, 0.0722];
/** `saturate` and `hue-rotate` come from SVG, which rounds the weights. */
const ROUNDED_GREY: Mix = [0.213, 0.715, 0.072, 0.213, 0.715, 0.072, 0.213, 0.715, 0.072];
const SEPIA: Mix = [0.393, 0.769, 0.189, 0.349, 0.686, 0.168, 0.272, 0.534, 0.131];
const QUARTER_TURN_OF_HUE: Mix = [-0.213, -0.715, 0.928, 0.143, 0.14, -0.283, -0.787, 0.715, 0.072];

const between = (from: Mix, to: Mix, amount: number): Mix => from.map((start, i) => start + (to[i] - start) * amount);
const scaled = (slope: number): Mix => UNCHANGED.map((element) => element * slope);

type ColorMatrix = Extract<Filter, { kind: "matrix" }>;

function colorMatrix(mix: Mix, offset = 0, opacity = 1): ColorMatrix {
  const rows = [0, 3, 6].flatMap((row) => [mix[row], mix[row + 1], mix[row + 2], 0, offset]);
  return { kind: "matrix", matrix: [...rows, 0, 0, 0, opacity, 0] };
}

const BY_AMOUNT = new Map<string, (amount: number) => Filter>([
  ["brightness", (amount) => colorMatrix(scaled(amount))],
  ["contrast", (amount) => colorMatrix(scaled(amount), (1 - amount) / 2)],
  ["grayscale", (amount) => colorMatrix(between(UNCHANGED, GREY, Math.min(amount, 1)))],
  ["invert", (amount) => colorMatrix(scaled(1 - 2 * Math.min(amount, 1)), Math.min(amount, 1))],
  ["opacity", (amount) => colorMatrix(UNCHANGED, 0, Math.min(amount, 1))],
  ["saturate", saturation],
  ["sepia", (amount) => colorMatrix(between(UNCHANGED, SEPIA, Math.min(amount, 1)))],
]);

/** Weighed in characters. */
const parsed = new BoundedCache<string, readonly Filter[] | null>(2 ** 15, (key) => key.length + 64);

/** A `filter` value, or null when it is invalid. */
export function parseFilter(text: string, fontSize: number): readonly Filter[] | null {
  const key = `${fontSize} ${text}`;
  let filters = parsed.get(key);
  if (filters === undefined) {
    filters = parseChain(text, fontSize);
    parsed.set(key, filters);
  }
  return filters;
}

function parseChain(text: string, fontSize: number): Filter[] | null {
  // With no document, url() refers to nothing, which is valid and has no effect.
  const filters = parseFunctionList(text)
    ?.filter(({ name }) => name !== "url")
    .map((call) => parseFunction(call, fontSize));
  if (!filters?.every((filter) => filter !== null)) return null;
  if (filters.length > MAX_FILTERS) throw new RangeError(`A filter is limited to ${MAX_FILTERS} functions`);
  return filters;
}

function parseFunction({ name, components }: CssFunction, fontSize: number): Filter | null {
  if (name === "drop-shadow") return parseDropShadow(components, fontSize);
  if (components.length > 1) return null;
  const [argument]: readonly (string | undefined)[] = components;
  if (name === "hue-rotate") {
    const degrees = parseAngle(argument ?? "0");
    return degrees === null ? null : hueRotation((degrees / 180) * Math.PI);
  }
  if (name === "blur") {
    const sigma = parseSigma(argument ?? "0", fontSize);
    return sigma === null ? null : { kind: "blur", sigma };
  }
  const amount = argument === undefined ? 1 : notNegative(parseAmount(argument), argument);
  return amount === null ? null : (BY_AMOUNT.get(name)?.(amount) ?? null);
}

export function saturation(amount: number): ColorMatrix {
  return colorMatrix(between(ROUNDED_GREY, UNCHANGED, amount));
}

export function hueRotation(angle: number): ColorMatrix {
  const faded = between(ROUNDED_GREY, UNCHANGED, cos(angle));
  return colorMatrix(faded.map((element, i) => element + QUARTER_TURN_OF_HUE[i] * sin(angle)));
}

/** Two or three lengths, with an optional colour before or after them. */
function parseDropShadow(components: readonly string[], fontSize: number): Filter | null {
  if (components.length < 2) return null;
  const colorAt = [0, components.length - 1].find((index) => parseLength(components[index], fontSize) === null);
  const color = colorAt === undefined ? BLACK : parseColor(components[colorAt]);
  const lengths = components.filter((_, index) => index !== colorAt);
  if (!color || lengths.length < 2 || lengths.length > 3) return null;
  const x = parseLength(lengths[0], fontSize);
  const y = parseLength(lengths[1], fontSize);
  const sigma = parseSigma(lengths[2] ?? "0", fontSize);
  return x === null || y === null || sigma === null ? null : { kind: "shadow", x, y, sigma, color };
}

function parseSigma(text: string, fontSize: number): number | null {
  return notNegative(parseLength(text, fontSize), text);
}

function notNegative(value: number | null, text: string): number | null {
  if (value === null || value >= 0) return value;
  return isCalculated(text) ? 0 : null;
}
