// Numbers with units: lengths, angles and percentages, written out or as calc() and its kin.
import { once } from "../support/once.ts";
import { isWithinLimits, normalize } from "./syntax.ts";

const calculator = once(() => require("./calc.ts") as typeof import("./calc.ts"));

export interface Dimension {
  readonly value: number;
  /** In lower case; "%" for a percentage and "" for a plain number. */
  readonly unit: string;
}

/** With no root element, `rem` is a browser's default. */
const ROOT_FONT_SIZE = 16;

const PIXELS_PER_UNIT = new Map([
  ["px", 1],
  ["in", 96],
  ["cm", 96 / 2.54],
  ["mm", 96 / 25.4],
  ["q", 96 / 101.6],
  ["pt", 96 / 72],
  ["pc", 16],
]);

/** What CSS assumes where a font's own measures are not known, and typical values for `cap` and `lh`. */
const EMS_PER_UNIT = new Map([
  ["em", 1],
  ["ex", 0.5],
  ["ch", 0.5],
  ["ic", 1],
  ["cap", 0.7],
  ["lh", 1.2],
]);

const VIEWPORT_UNIT = /^(?:[sld]?v|cq)(?:w|h|i|b|min|max)$/;

const DEGREES_PER_UNIT = new Map([
  ["deg", 1],
  ["grad", 0.9],
  ["rad", 180 / Math.PI],
  ["turn", 360],
]);

const DIMENSION = /^([+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?)([a-z]*|%)$/;
const WORD = /[\w.]+(?:(?<=\de)[+-]\w+)?/g;
/** Browsers hold CSS numbers in single precision, and clamp larger ones to this. */
const LARGEST = 3.4028234663852886e38;

/** One number with its unit, as written: no calc(). */
export function parseDimension(text: string): Dimension | null {
  const match = DIMENSION.exec(normalize(text));
  return match && { value: Math.max(-LARGEST, Math.min(Number(match[1]), LARGEST)), unit: match[2] };
}

/**
 * Undefined when it is no unit of length. Without a font size, only absolute units are. There is no
 * viewport, so its units measure nothing.
 */
export function pixelsPerUnit(unit: string, fontSize?: number): number | undefined {
  const absolute = PIXELS_PER_UNIT.get(unit);
  if (absolute !== undefined || fontSize === undefined) return absolute;
  if (VIEWPORT_UNIT.test(unit)) return 0;
  const isOfRoot = unit.startsWith("r");
  const ems = EMS_PER_UNIT.get(isOfRoot ? unit.slice(1) : unit);
  return ems && ems * (isOfRoot ? ROOT_FONT_SIZE : fontSize);
}

/** Whether a component is a function. CSS clamps a calculated value where it rejects a written one. */
export function isCalculated(text: string): boolean {
  return text.includes("(");
}

/** A dimension, or the result of a math function with its lengths in pixels. */
export function evaluate(text: string, fontSize?: number): Dimension | null {
  if (!isCalculated(text)) return parseDimension(text);
  if (!isWithinLimits(text)) return null;
  const inPixels = normalize(text).replace(WORD, (word) => {
    const dimension = parseDimension(word);
    const scale = dimension ? pixelsPerUnit(dimension.unit, fontSize) : undefined;
    return dimension && scale !== undefined ? `${dimension.value * scale}px` : word;
  });
  return parseDimension(calculator().calculate(inPixels));
}

function parseIn(text: string, scaleOf: (unit: string) => number | undefined, fontSize?: number): number | null {
  const dimension = evaluate(text, fontSize);
  if (!dimension) return null;
  if (dimension.unit === "") return dimension.value === 0 && !isCalculated(text) ? 0 : null;
  const scale = scaleOf(dimension.unit);
  return scale === undefined ? null : dimension.value * scale;
}

/** A `<length>` in pixels. Without a font size, relative units are invalid. */
export function parseLength(text: string, fontSize?: number): number | null {
  return parseIn(text, (unit) => pixelsPerUnit(unit, fontSize), fontSize);
}

/** An `<angle>`, or a plain zero, in degrees. */
export function parseAngle(text: string): number | null {
  return parseIn(text, (unit) => DEGREES_PER_UNIT.get(unit));
}

export function parseNumber(text: string): number | null {
  const dimension = evaluate(text);
  return dimension?.unit === "" ? dimension.value : null;
}

/** A number, or a percentage as a fraction of 1. */
export function parseAmount(text: string): number | null {
  const dimension = evaluate(text);
  if (dimension?.unit === "%") return dimension.value / 100;
  return dimension?.unit === "" ? dimension.value : null;
}
