// The keywords of the `font-variant` properties, and the OpenType features that CSS Fonts 4 gives them.
import { type Property, property } from "./property.ts";

const switches = (name: string, ...tags: string[]): Record<string, string> => ({
  [name]: tags.map((tag) => `"${tag}"`).join(),
  [`no-${name}`]: tags.map((tag) => `"${tag}" 0`).join(),
});

const tagged = (tags: Record<string, string>): Record<string, string> =>
  Object.fromEntries(Object.entries(tags).map(([word, tag]) => [word, `"${tag}"`]));

export const VARIANT_FEATURES = {
  "font-variant-ligatures": {
    none: '"liga" 0,"clig" 0,"dlig" 0,"hlig" 0,"calt" 0',
    ...switches("common-ligatures", "liga", "clig"),
    ...switches("discretionary-ligatures", "dlig"),
    ...switches("historical-ligatures", "hlig"),
    ...switches("contextual", "calt"),
  } as Record<string, string>,
  "font-variant-numeric": tagged({
    ...{ "lining-nums": "lnum", "oldstyle-nums": "onum", "proportional-nums": "pnum", "tabular-nums": "tnum" },
    ...{ "diagonal-fractions": "frac", "stacked-fractions": "afrc", ordinal: "ordn", "slashed-zero": "zero" },
  }),
  "font-variant-east-asian": tagged({
    ...{ jis78: "jp78", jis83: "jp83", jis90: "jp90", jis04: "jp04", simplified: "smpl", traditional: "trad" },
    ...{ "full-width": "fwid", "proportional-width": "pwid", ruby: "ruby" },
  }),
  "font-variant-position": tagged({ sub: "subs", super: "sups" }),
  "font-variant-alternates": tagged({ "historical-forms": "hist" }),
};

export type VariantName = keyof typeof VARIANT_FEATURES;

export const VARIANT_NAMES = Object.keys(VARIANT_FEATURES) as VariantName[];

/** Its computed value is a list in the syntax of `font-feature-settings`, which may be empty. */
const variant = (features: Record<string, string>): Property<string> =>
  property("", (text) => {
    const words = text.toLowerCase().split(/\s+/);
    if (words.length === 1 && words[0] === "normal") return "";
    return words.every((word) => Object.hasOwn(features, word))
      ? words.map((word) => features[word]).join()
      : undefined;
  });

export const VARIANTS = Object.fromEntries(
  VARIANT_NAMES.map((name) => [name, variant(VARIANT_FEATURES[name])]),
) as Record<VariantName, Property<string>>;
