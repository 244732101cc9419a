// Programs build a new colour string for each shape, so a cache would only miss. The common spellings
// are read here in one pass over the characters, with nothing allocated but the result.

import { FAILED, scanNumber, skipSpace } from "../support/scan.ts";
import { type CssColor, legacyColor, unpackColor } from "./css-color.ts";

const SPACE = 0x20;
const HASH = 0x23;
const PERCENT = 0x25;
const OPEN = 0x28;
const CLOSE = 0x29;
const COMMA = 0x2c;
const SLASH = 0x2f;
const ZERO = 0x30;
const LETTER_A = 0x61;

/** Reads hex colours, and rgb() and hsl() of plain numbers. Null means "not one of those", not "invalid". */
export function scanColor(text: string): CssColor | null {
  if (text.length < 4) return null;
  if (text.charCodeAt(0) === HASH) return scanHex(text);
  if (text.startsWith("rgb")) return scanRgb(text);
  return text.startsWith("hsl") ? scanHsl(text) : null;
}

function scanHex(text: string): CssColor | null {
  const digits = text.length - 1;
  if (digits !== 3 && digits !== 4 && digits !== 6 && digits !== 8) return null;
  let packed = 0;
  for (let at = 1; at <= digits; at++) {
    const code = text.charCodeAt(at);
    const letter = (code | 0x20) - LETTER_A;
    let digit = code - ZERO;
    if (letter >= 0 && letter < 6) digit = letter + 10;
    else if (digit < 0 || digit > 9) return null;
    packed = digits > 4 ? (packed << 4) | digit : (packed << 8) | (digit * 0x11);
  }
  return unpackColor(digits % 3 === 0 ? (packed << 8) | 0xff : packed);
}

/** What `scanArguments` read: three channels, and alpha out of 1. */
const values = new Float64Array(4);
/** Its result has a bit for each of the channels that is a percentage. */
const NO_CHANNEL = 0b000;
const LAST_TWO_CHANNELS = 0b110;
const EVERY_CHANNEL = 0b111;

function scanRgb(text: string): CssColor | null {
  const percentages = scanArguments(text);
  if (percentages !== NO_CHANNEL && percentages !== EVERY_CHANNEL) return null;
  const scale = percentages === NO_CHANNEL ? 1 : 2.55;
  return legacyColor(values[0] * scale, values[1] * scale, values[2] * scale, values[3] * 255);
}

function scanHsl(text: string): CssColor | null {
  if (scanArguments(text) !== LAST_TWO_CHANNELS || !Number.isFinite(values[0])) return null;
  return hslColor(values[0], values[1], values[2], values[3]);
}

/** CSS Color 4's conversion, from degrees and two percentages. */
export function hslColor(hue: number, saturation: number, lightness: number, alpha: number): CssColor {
  const middle = Math.max(0, Math.min(lightness, 100)) * 2.55;
  const swing = (Math.max(0, Math.min(saturation, 100)) / 100) * Math.min(middle, 255 - middle);
  const hours = (hue - 360 * Math.floor(hue / 360)) / 30;
  return legacyColor(
    middle - swing * hueWave(hours),
    middle - swing * hueWave(hours + 8),
    middle - swing * hueWave(hours + 4),
    alpha * 255,
  );
}

function hueWave(hours: number): number {
  const hour = hours < 12 ? hours : hours - 12;
  return Math.max(-1, Math.min(hour - 3, 9 - hour, 1));
}

/** Reads what follows a three-letter name: "(1, 2, 3, 4)" or "(1 2 3 / 4)", with or without the last. */
function scanArguments(text: string): number {
  const last = text.length - 1;
  const open = text.charCodeAt(3) === LETTER_A ? 4 : 3;
  if (text.charCodeAt(last) !== CLOSE || text.charCodeAt(open) !== OPEN) return FAILED;
  let at = open + 1;
  let percentages = 0;
  let hasCommas = false;
  values[3] = 1;
  for (let index = 0; index < 4; index++) {
    // Most are a few digits, which are read here with no call. The closing bracket stops every loop.
    while (text.charCodeAt(at) === SPACE) at++;
    const start = at;
    let whole = 0;
    let code = text.charCodeAt(at);
    for (; code >= ZERO && code <= ZERO + 9; code = text.charCodeAt(++at)) whole = 10 * whole + code - ZERO;
    if (at > start && at < start + 9 && (code === COMMA || code === CLOSE || code === PERCENT)) values[index] = whole;
    else at = scanNumber(text, skipSpace(text, start), values, index);
    if (at === FAILED) return FAILED;
    if (text.charCodeAt(at) === PERCENT) {
      at++;
      if (index === 3) values[3] /= 100;
      else percentages |= 1 << index;
    }
    const end = at;
    if (text.charCodeAt(at) <= SPACE) at = skipSpace(text, at);
    if (at === last) return index >= 2 ? percentages : FAILED;
    const separator = text.charCodeAt(at);
    if (index === 0) hasCommas = separator === COMMA;
    if (hasCommas || index === 2) {
      if (separator !== (hasCommas ? COMMA : SLASH)) return FAILED;
      at++;
    } else if (at === end) return FAILED;
  }
  return FAILED;
}
