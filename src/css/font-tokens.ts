// Tokens for font values, where names keep their case and may be quoted or escaped (CSS Syntax 3).
import { isWithinLimits } from "./syntax.ts";

export interface Token {
  /** A "number" has its unit, and a "function" its name and brackets. */
  readonly kind: "name" | "string" | "number" | "function" | "symbol";
  /** Names and strings have their escapes resolved. */
  readonly text: string;
}

// Both cases are spelt out, since with the flag i V8 takes milliseconds to fold the wide ranges.
const ESCAPE = String.raw`\\(?:[\da-fA-F]{1,6}[ \t\n\r\f]?|[^\da-fA-F\n\r\f])`;
const NAME = String.raw`(?:--|-?(?:[a-zA-Z_\x80-\uffff]|${ESCAPE}))(?:[\w\-\x80-\uffff]|${ESCAPE})*`;
const quoted = (quote: string): string => String.raw`${quote}((?:[^${quote}\\\n\r\f]|\\[^])*)(?:${quote}|$)`;
const TOKEN = new RegExp(
  [
    String.raw`([ \t\n\r\f]+|/\*[^]*?(?:\*/|$))`,
    quoted('"'),
    quoted("'"),
    String.raw`([+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?(?:%|${NAME})?)`,
    `(${NAME})`,
    "[^]",
  ].join("|"),
  "y",
);
const ESCAPES = /\\(?:([\da-f]{1,6})[ \t\n\r\f]?|[\n\r\f]|([\s\S]))/gi;
const PLAIN_NAME = /^(?:--|-?[a-zA-Z_\x80-\uffff])[\w\-\x80-\uffff]*$/;

function resolveEscapes(text: string): string {
  return text.replace(ESCAPES, (_, digits?: string, literal = "") => {
    if (!digits) return literal;
    const code = Number.parseInt(digits, 16);
    return code === 0 || code > 0x10ffff || (code >= 0xd800 && code < 0xe000) ? "\ufffd" : String.fromCodePoint(code);
  });
}

/** Just past the bracket that closes the one at `open`, or the end of the text. */
function endOfBrackets(text: string, open: number): number {
  let depth = 0;
  for (let at = open; at < text.length; at++) {
    if (text[at] === "(") depth++;
    else if (text[at] === ")" && --depth === 0) return at + 1;
  }
  return text.length;
}

/** Null when the value is past the limits on length or depth. */
export function tokenize(source: string): Token[] | null {
  if (!isWithinLimits(source)) return null;
  const text = source.replaceAll("\0", "\ufffd");
  const tokens: Token[] = [];
  for (let at = 0; at < text.length; ) {
    TOKEN.lastIndex = at;
    const [all, space, double, single, number, name] = TOKEN.exec(text) as RegExpExecArray;
    const start = at;
    at += all.length;
    if (name && text[at] === "(") {
      at = endOfBrackets(text, at);
      tokens.push({ kind: "function", text: text.slice(start, at) });
    } else if (name) tokens.push({ kind: "name", text: resolveEscapes(name) });
    else if (number) tokens.push({ kind: "number", text: number });
    else if ((double ?? single) !== undefined) tokens.push({ kind: "string", text: resolveEscapes(double ?? single) });
    else if (!space) tokens.push({ kind: "symbol", text: all });
  }
  return tokens;
}

export function splitAtCommas(tokens: readonly Token[]): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (token.kind === "symbol" && token.text === ",") parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts;
}

/** A name in lower case; empty for any other token. */
export function keywordOf(token: Token | undefined): string {
  return token?.kind === "name" ? token.text.replace(/[A-Z]/g, (capital) => capital.toLowerCase()) : "";
}

/** The text of a number or a math function; empty for any other token. */
export function numericOf(token: Token | undefined): string {
  return token?.kind === "number" || token?.kind === "function" ? token.text : "";
}

export const isPlainName = (text: string): boolean => PLAIN_NAME.test(text);

export function serializeString(text: string): string {
  const escaped = Array.from(text, (character) => {
    if (character < " " || character === "\x7f") return `\\${character.charCodeAt(0).toString(16)} `;
    return character === '"' || character === "\\" ? `\\${character}` : character;
  });
  return `"${escaped.join("")}"`;
}

/** Browsers print six significant digits. */
export const serializeNumber = (value: number): string => `${Number(value.toPrecision(6))}`;
