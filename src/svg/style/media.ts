// Media queries, as a screen with a light scheme answers them for an image.
import { MEDIUM_FONT_SIZE } from "../../css/font.ts";
import { parseLength } from "../../css/length.ts";

const FEATURES: Record<string, string> = {
  "prefers-color-scheme": "light",
  "prefers-reduced-motion": "no-preference",
  "prefers-contrast": "no-preference",
  "forced-colors": "none",
};

function holds(condition: string, width: number, height: number): boolean {
  const [, bound, name, relation, value = ""] =
    /^(min-|max-)?([a-z-]+)\s*(:|[<>]=?|=)?\s*(.*)$/s.exec(condition.trim()) ?? [];
  if (name === "orientation") return value === (height >= width ? "portrait" : "landscape");
  if (name !== "width" && name !== "height") return name === "color" || FEATURES[name] === value;
  const difference = (name === "width" ? width : height) - (parseLength(value, MEDIUM_FONT_SIZE) ?? Number.NaN);
  const test = bound ? (bound === "min-" ? ">=" : "<=") : (relation ?? "").replace(":", "=");
  return test.includes(difference > 0 ? ">" : difference < 0 ? "<" : difference === 0 ? "=" : "?");
}

export function matchesMedia(queries: string, width: number, height: number): boolean {
  return queries
    .toLowerCase()
    .split(",")
    .some((query) => {
      const isNegated = /^\s*not\b/.test(query);
      const type = /^\s*(?:(?:only|not)\s+)?([a-z]*)/.exec(query)?.[1] || "all";
      const conditions = Array.from(query.matchAll(/\(([^()]*)\)/g), ([, inside]) => holds(inside, width, height));
      const isMet = /\)\s*or\b/.test(query) ? conditions.includes(true) : !conditions.includes(false);
      return ((type === "all" || type === "screen") && isMet) !== isNegated;
    });
}
