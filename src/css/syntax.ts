// The little of CSS's grammar that colours, filters and transforms share.
import { isSpace } from "../support/scan.ts";

/** A longer or deeper value counts as invalid, as too deep a one does in browsers. */
export const MAX_CSS_LENGTH = 10_000;
export const MAX_CSS_NESTING = 32;

export function isWithinLimits(text: string): boolean {
  if (text.length > MAX_CSS_LENGTH) return false;
  let depth = 0;
  for (const character of text) {
    if ("([{".includes(character) && ++depth > MAX_CSS_NESTING) return false;
    if (character === ")" && depth > 0) depth--;
  }
  return true;
}

/** Trims CSS's white space and lowers ASCII letters. The methods of String do both to more than that. */
export function normalize(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isSpace(text.charCodeAt(start))) start++;
  while (start < end && isSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end).replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase());
}

/** A string (kept whole, as it may hold anything), a comment, or any one character. */
const PIECE = /"[^"]*"|'[^']*'|\/\*.*?(?:\*\/|$)|./gs;

/**
 * Splits a value into its top-level parts, in lower case: words, whole functions and commas. Comments
 * are dropped, and functions left open at the end are closed. Null when it is past the limits.
 */
export function splitComponents(text: string): string[] | null {
  if (!isWithinLimits(text)) return null;
  const components: string[] = [];
  let current = "";
  let depth = 0;
  const finish = (): void => {
    if (current !== "") components.push(current);
    current = "";
  };
  for (const [found] of normalize(text).matchAll(PIECE)) {
    const piece = found.startsWith("/*") ? " " : found;
    if (depth === 0 && (piece === "," || isSpace(piece.charCodeAt(0)))) {
      finish();
      if (piece === ",") components.push(piece);
      continue;
    }
    current += piece;
    if (piece === "(") depth++;
    else if (piece === ")" && depth > 0 && --depth === 0) finish();
  }
  current += ")".repeat(depth);
  finish();
  return components;
}

export interface CssFunction {
  readonly name: string;
  readonly components: readonly string[];
}

/** Parses `none`, as an empty list, or one or more functions. */
export function parseFunctionList(text: string): CssFunction[] | null {
  const components = splitComponents(text);
  if (!components?.length) return null;
  if (components.length === 1 && components[0] === "none") return [];
  const functions: CssFunction[] = [];
  for (const component of components) {
    const match = /^([a-z0-9-]+)\((.*)\)$/s.exec(component);
    const inside = match && splitComponents(match[2]);
    if (!inside) return null;
    functions.push({ name: match[1], components: inside });
  }
  return functions;
}
