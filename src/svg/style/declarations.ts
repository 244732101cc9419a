import { once } from "../../support/once.ts";

/** The CSS parser and the selector engine, which most images do without. */
export const styleSheets = once(() => require("./sheets.ts") as typeof import("./sheets.ts"));

export interface Declaration {
  readonly name: string;
  readonly value: string;
  readonly isImportant: boolean;
}

const COMMENT = /("[^"]*"|'[^']*'|url\([^()]*\))|\/\*.*?(?:\*\/|$)/gs;

export function declarationOf(name: string, value: string, isImportant = false): Declaration {
  const plain = value.includes("/*") ? value.replace(COMMENT, (_, kept) => kept ?? " ") : value;
  return { name: name.startsWith("--") ? name : name.toLowerCase(), value: plain.trim(), isImportant };
}

/** Anything that could hide a semicolon, or that needs more than splitting. */
const INTRICATE = /[!\\{}[\]@]|\/\*/;
/** Quotes and brackets that close before the next semicolon hide none. */
const CLOSED = /"[^";]*"|'[^';]*'|\([^()"';]*\)/g;

/** The declarations of a `style` attribute. */
export function parseDeclarations(text: string): Declaration[] {
  if (INTRICATE.test(text) || /["'(]/.test(text.replace(CLOSED, "").replace(CLOSED, "")))
    return styleSheets().parseDeclarationList(text);
  const declarations: Declaration[] = [];
  for (const part of text.split(";")) {
    const colon = part.indexOf(":");
    if (colon > 0) declarations.push(declarationOf(part.slice(0, colon).trim(), part.slice(colon + 1)));
  }
  return declarations;
}
