import { BoundedCache } from "../support/bounded-cache.ts";
import { once } from "../support/once.ts";
import { colorKeywords } from "./color-keywords.ts";
import { scanColor } from "./color-scanner.ts";
import type { CssColor } from "./css-color.ts";
import { isWithinLimits, MAX_CSS_LENGTH, normalize } from "./syntax.ts";

const fullGrammar = once(() => require("./color-functions.ts") as typeof import("./color-functions.ts"));

/** Colours that took the slow way, weighed in characters. */
const parsed = new BoundedCache<string, CssColor | null>(2 ** 18, (text) => text.length + 64);

/** Any `<color>` of CSS Color 4 and 5, or null. */
export function parseColor(text: string): CssColor | null {
  if (text.length > MAX_CSS_LENGTH) return null;
  const color = scanColor(text) ?? colorKeywords().get(text) ?? parsed.get(text);
  if (color !== undefined) return color;
  const uncommon = parseUncommon(normalize(text));
  parsed.set(text, uncommon);
  return uncommon;
}

function parseUncommon(text: string): CssColor | null {
  const color = scanColor(text) ?? colorKeywords().get(text);
  if (color) return color;
  return /[(/\\]/.test(text) && isWithinLimits(text) ? fullGrammar().parseAnyColor(text) : null;
}
