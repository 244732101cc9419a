import { parseColor } from "../../css/color.ts";
import { type CssColor, unpackColor } from "../../css/css-color.ts";

/** 0xRRGGBBAA, or a CSS colour. */
export type RendererColor = number | string;

const WITH_COMMAS = /^(\w+)\(([^,()]+),([^,()]+),([^,()]+)(?:,([^,()]+))?\)$/;

/** Beyond CSS, canvas-renderer takes numbers, hex digits with no "#", and commas in any function, `hwb()` too. */
export function parseRendererColor(value: RendererColor): CssColor | null {
  if (typeof value === "number") return unpackColor(value >>> 0);
  const text = `${value}`;
  const parts = WITH_COMMAS.exec(text);
  if (!parts) return parseColor(text) ?? parseColor(`#${text}`);
  const [, name, first, second, third, alpha = "1"] = parts;
  return parseColor(text) ?? parseColor(`${name}(${first} ${second} ${third} / ${alpha})`);
}
