// The CSS font-variant longhands, as the OpenType features that CSS Fonts gives for them.
import { normalize } from "../../css/syntax.ts";
import type { ExtensionState } from "./extension-state.ts";

/** A value takes at most one keyword from each group. */
type Groups = readonly Readonly<Record<string, string>>[];

const onOrOff = (keyword: string, ...tags: string[]): Record<string, string> => ({
  [keyword]: tags.map((tag) => `"${tag}"`).join(),
  [`no-${keyword}`]: tags.map((tag) => `"${tag}" 0`).join(),
});

const NO_LIGATURES = "no-common-ligatures no-discretionary-ligatures no-historical-ligatures no-contextual";

export type FontVariant = "fontVariantLigatures" | "fontVariantNumeric" | "fontVariantPosition";

const VARIANTS: Record<FontVariant, Groups> = {
  fontVariantLigatures: [
    onOrOff("common-ligatures", "liga", "clig"),
    onOrOff("discretionary-ligatures", "dlig"),
    onOrOff("historical-ligatures", "hlig"),
    onOrOff("contextual", "calt"),
  ],
  fontVariantNumeric: [
    { "lining-nums": '"lnum"', "oldstyle-nums": '"onum"' },
    { "proportional-nums": '"pnum"', "tabular-nums": '"tnum"' },
    { "diagonal-fractions": '"frac"', "stacked-fractions": '"afrc"' },
    { ordinal: '"ordn"' },
    { "slashed-zero": '"zero"' },
  ],
  fontVariantPosition: [{ sub: '"subs"', super: '"sups"' }],
};

/** Entries of `font-feature-settings`, or null for an invalid value. */
export function featuresOf(variant: FontVariant, value: string): string[] | null {
  const text = normalize(value);
  if (text === "normal") return [];
  const keywords = (variant === "fontVariantLigatures" && text === "none" ? NO_LIGATURES : text).split(/\s+/);
  const features = VARIANTS[variant].flatMap((group) => {
    const keyword = keywords.find((word) => Object.hasOwn(group, word));
    return keyword ? [group[keyword]] : [];
  });
  return features.length === keywords.length ? features : null;
}

/** One value of `font-feature-settings` for them all, in which the program's own settings win. */
export function combineFeatures(values: ExtensionState): string {
  const variants = Object.keys(VARIANTS) as FontVariant[];
  const features = variants.flatMap((variant) => featuresOf(variant, values[variant]) ?? []);
  if (values.otherFeatures) features.push(values.otherFeatures);
  if (normalize(values.fontFeatureSettings) !== "normal") features.push(values.fontFeatureSettings);
  return features.join() || "normal";
}
