import type { Color } from "../../color/color.ts";
import { parseColor } from "../../css/color.ts";
import { isWithinLimits } from "../../css/syntax.ts";
import { endOfBrackets, splitOutsideBrackets, toReference } from "./values.ts";

/** One that mentions `currentColor` is a function of that, since it is inherited unresolved. */
export type Ink = Color | ((current: Color) => Color);

export type PaintValue =
  "none" | "context-fill" | "context-stroke" | Ink | { readonly id: string; readonly fallback: Ink | "none" };

export const CURRENT_COLOR: Ink = (current) => current;

export const colorOf = (ink: Ink, { color }: { readonly color: Color }): Color =>
  typeof ink === "function" ? ink(color) : ink;

/** An image is always shown in the light scheme. */
function inLightScheme(text: string): string {
  const start = text.search(/light-dark\(/i);
  if (start < 0) return text;
  const inside = start + "light-dark(".length;
  const end = endOfBrackets(text, inside);
  const choices = splitOutsideBrackets(text.slice(inside, end), /,/);
  return choices.length === 2 ? inLightScheme(text.slice(0, start) + choices[0] + text.slice(end + 1)) : "";
}

export function toInk(source: string): Ink | undefined {
  if (source[0] === "#") return parseColor(source) ?? undefined;
  const text = isWithinLimits(source) ? inLightScheme(source) : "";
  if (!/currentcolor/i.test(text)) return parseColor(text) ?? undefined;
  if (text.length === "currentcolor".length) return CURRENT_COLOR;
  const on = ({ red, green, blue, alpha }: Color): Color | null =>
    parseColor(text.replace(/currentcolor/gi, `color(srgb ${red} ${green} ${blue} / ${alpha})`));
  return parseColor(text) ? (current) => on(current) ?? current : undefined;
}

export function toPaintValue(text: string): PaintValue | undefined {
  const keyword = text.toLowerCase();
  if (keyword === "none" || keyword === "context-fill" || keyword === "context-stroke") return keyword;
  const reference = keyword.startsWith("url(") && toReference(text);
  if (!reference) return toInk(text);
  const fallback = /^(none)?$/i.test(reference.rest) ? "none" : toInk(reference.rest);
  return fallback && { id: reference.id, fallback };
}
