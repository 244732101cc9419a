// Numbers and strings as PDF spells them. All text here is Latin-1, one character for each byte.
import type { Bounds } from "../../geometry/bounds.ts";
import type { Matrix } from "../../geometry/matrix.ts";

/** PDF has no exponents, and its whole numbers have 32 bits. */
export const LARGEST_NUMBER = 2 ** 31 - 1;

/** In bytes. Readers need take no more, and PDF/A allows no more. */
export const LONGEST_STRING = 2 ** 15 - 1;

export function number(value: number, decimals = 3): string {
  const bounded = Math.min(Math.max(value || 0, -LARGEST_NUMBER), LARGEST_NUMBER);
  if (Number.isInteger(bounded)) return `${bounded}`;
  const text = bounded.toFixed(decimals).replace(/\.?0+$/, "");
  return text === "-0" ? "0" : text;
}

export const numbers = (values: readonly number[], decimals?: number): string =>
  values.map((value) => number(value, decimals)).join(" ");

export const matrix = ({ a, b, c, d, e, f }: Matrix): string => `${numbers([a, b, c, d], 8)} ${numbers([e, f], 4)}`;

export const box = ({ left, top, right, bottom }: Bounds): string => `[${numbers([left, top, right, bottom])}]`;

export const reference = (id: number): string => `${id} 0 R`;

/** For the inside of a literal string. A reader would turn a bare carriage return into a line feed. */
export const escapeBytes = (bytes: string): string =>
  bytes.replace(/[()\\\r]/g, (byte) => (byte === "\r" ? "\\r" : `\\${byte}`));

/** In big-endian UTF-16, with U+FFFD for half a surrogate pair. */
export function hexOfText(text: string): string {
  const units = text.replace(/\p{Surrogate}/gu, "\ufffd").split("");
  return units.map((unit) => unit.charCodeAt(0).toString(16).padStart(4, "0")).join("");
}

/** Nothing in the text can end the string, or look like a keyword to a reader that searches a damaged file. */
export function textString(text: string): string {
  return /^[\w ,.:;!?'/@#&=+~-]*$/.test(text) && !/obj|stream|xref|trailer/.test(text)
    ? `(${text})`
    : `<feff${hexOfText(text)}>`;
}

/** Short enough for a string in UTF-16. */
export const shortened = (text: string): string =>
  text.slice(0, (LONGEST_STRING - 3) / 2).replace(/[\ud800-\udbff]$/, "");

export const toSeconds = (date: Date): string => date.toISOString().slice(0, 19);

export const dateString = (date: Date): string => `(D:${toSeconds(date).replace(/\D/g, "")}Z)`;

/** `text` is ASCII. */
export const nameOf = (text: string): string =>
  `/${text.replace(/[^\w.+-]/g, (sign) => `#${sign.charCodeAt(0).toString(16).padStart(2, "0")}`)}`;

/** Some readers search the names by their bytes, and Chrome as text. The two orders agree if all have one encoding. */
export function nameTree(entries: ReadonlyMap<string, string>): string {
  const isAscii = [...entries.keys()].every((name) => /^[ -~]*$/.test(name));
  const byHex = new Map(
    [...entries]
      .map(([name, value]) => [hexOfText(shortened(name)), { name: shortened(name), value }] as const)
      .reverse(),
  );
  const rows = [...byHex]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([hex, { name, value }]) => {
      if (!isAscii) return `<feff${hex}>${value}`;
      return (textString(name).startsWith("(") ? `(${name})` : `<${hex.replace(/..(..)/g, "$1")}>`) + value;
    });
  return `<</Names[${rows.join("\n")}]>>`;
}

/** A URI is ASCII, so anything else is percent-encoded. */
export function uriString(uri: string): string {
  const wellFormed = uri.replace(/\p{Surrogate}/gu, "\ufffd");
  return `(${escapeBytes(wellFormed.replace(/[^ -~]+/g, encodeURIComponent))})`;
}
