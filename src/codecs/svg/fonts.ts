// resvg has no fonts of its own, and knows those it is given only by the names inside their files.
import type { FontFinder } from "../raster.ts";

/** The families of one list that are looked at. */
const MAX_FAMILIES = 16;

const HAS_TEXT = /<([\w.-]+:)?text[\s>]/;
/** An attribute, or a CSS declaration. That ends at any quote which is not around a name. */
const FONT_FAMILY =
  /(font-family\s*=\s*)("[^"]*"|'[^']*')|(font-family\s*:)((?:(?<=[:,]\s{0,9})(?:"[^"<>=;]*"|'[^'<>=;]*')|&#?\w+;|[^;}!<>"'&]){1,1000})/g;

export interface ResolvedFonts {
  readonly markup: string;
  readonly files: readonly Uint8Array[];
  readonly defaultFamily?: string | undefined;
}

/** Finds the fonts that the markup asks for, and rewrites its font-family lists to their own names. */
export function resolveFonts(markup: string, findFonts: FontFinder): ResolvedFonts {
  if (!HAS_TEXT.test(markup)) return { markup, files: [] };
  const found = new Map<string, ReturnType<FontFinder>>();
  const ownNameOf = (family: string): string | undefined => {
    if (!found.has(family)) found.set(family, findFonts(family));
    return found.get(family)?.ownName.replace(/["'<>&;,{}]/g, "");
  };
  const defaultFamily = ownNameOf("serif");
  const rewrite = (list: string): string => {
    const families = list
      .replace(/["']|&(quot|apos|#34|#39);/g, "")
      .split(",", MAX_FAMILIES)
      .map((family) => family.trim());
    if (families[0] === "inherit") return "inherit";
    return families.map(ownNameOf).filter(Boolean)[0] ?? defaultFamily ?? "serif";
  };
  const rewritten = markup.replace(FONT_FAMILY, (_, attribute, quoted, property, list) =>
    attribute ? `${attribute}"${rewrite(quoted)}"` : `${property}${rewrite(list)}`,
  );
  const byOwnName = new Map([...found.values()].map((family) => [family?.ownName, family?.files ?? []]));
  return { markup: rewritten, files: [...byOwnName.values()].flat(), defaultFamily };
}
