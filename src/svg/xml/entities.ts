// The entities that a DOCTYPE declares. They may hold markup, so they are put in before the text is parsed.
import { ImageFault } from "../../codecs/raster.ts";
import { findRootElement } from "../../codecs/sniff.ts";
import { type Budget, checkLimit } from "../limits.ts";

const DECLARATION = /<!--.*?-->|<!ENTITY\s+([^\s%"'>]+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)/gs;
/** A reference, or a stretch in which none counts. */
const REFERENCE = /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|&([^\s&;#<]+);/gs;
const PREDEFINED = ["lt", "gt", "amp", "apos", "quot"];

/** The document with them put in, and where its root element starts. An entity in another file stands for nothing. */
export function expandEntities(source: string, budget: Budget): { markup: string; rootAt: number } {
  const rootAt = Math.max(findRootElement(source), 0);
  const prolog = source.slice(0, rootAt);
  if (!prolog.includes("<!ENTITY")) return { markup: source, rootAt };
  const values = new Map<string, string>();
  for (const [, name, double, single] of prolog.matchAll(DECLARATION)) {
    if (name && !values.has(name) && !PREDEFINED.includes(name)) values.set(name, double ?? single ?? "");
  }
  const expanded = new Map<string, string>();
  const open = new Set<string>();

  const replacementOf = (name: string, declared: string): string => {
    if (open.has(name)) throw new ImageFault(`its entity &${name}; refers to itself`);
    checkLimit("entityNesting", open.add(name).size);
    // Plain text may land inside an attribute, which its quotes must not end.
    const text = declared.includes("<") ? declared : declared.replaceAll('"', "&#34;").replaceAll("'", "&#39;");
    const value = expand(text);
    open.delete(name);
    expanded.set(name, value);
    return value;
  };
  const expand = (text: string): string =>
    text.replace(REFERENCE, (whole, name?: string) => {
      const declared = name && values.get(name);
      if (!name || declared === undefined) return whole;
      const value = expanded.get(name) ?? replacementOf(name, declared);
      budget.spend("entityText", value.length);
      return value;
    });

  return { markup: prolog + expand(source.slice(rootAt)), rootAt };
}
