// [ none | underline || overline || line-through ] || <thickness> || <style> || <color>
import { parseColor } from "./color.ts";
import type { CssColor } from "./css-color.ts";
import { parseRelativeLength } from "./font-shorthand.ts";
import { keywordOf, type Token, tokenize } from "./font-tokens.ts";
import { normalize } from "./syntax.ts";

const LINES = ["underline", "overline", "line-through"] as const;
const STYLES = ["solid", "double", "dotted", "dashed", "wavy"] as const;

export type DecorationLine = (typeof LINES)[number];
export type DecorationStyle = (typeof STYLES)[number];

export interface TextDecoration {
  /** Empty for `none`. */
  readonly lines: readonly DecorationLine[];
  readonly style: DecorationStyle;
  /** Null for the text's own paint. */
  readonly color: CssColor | null;
  /** In pixels, for a font of `size`. Null leaves it to the font. */
  thickness(size: number): number | null;
  readonly text: string;
}

/** The tokens of font values would take a hex colour apart. */
const HEX_COLOR = /#\w*(?![^(]*\))/g;

function kindOf(token: Token): string {
  const keyword = keywordOf(token);
  if (keyword === "none" || LINES.some((line) => line === keyword)) return keyword;
  if (STYLES.some((style) => style === keyword)) return "style";
  if (keyword === "auto" || keyword === "from-font" || parseRelativeLength(token, 1) !== null) return "thickness";
  return token.kind === "string" ? "invalid" : "color";
}

/** Null when it is invalid. */
export function parseTextDecoration(source: string): TextDecoration | null {
  const text = normalize(source);
  const tokens = tokenize(text.replace(HEX_COLOR, "\\$&")) ?? [];
  const parts = new Map(tokens.map((token) => [kindOf(token), token]));
  const lines = LINES.filter((line) => parts.has(line));
  const colorText = parts.get("color")?.text ?? "currentcolor";
  const color = parseColor(colorText);
  const isRepeated = parts.size < tokens.length || (parts.has("none") && lines.length > 0);
  if (tokens.length === 0 || isRepeated || parts.has("invalid") || !color) return null;
  return {
    lines,
    style: (keywordOf(parts.get("style")) || "solid") as DecorationStyle,
    color: colorText === "currentcolor" ? null : color,
    thickness: (size) => parseRelativeLength(parts.get("thickness"), size),
    text,
  };
}
