import {
  parseFactor,
  parseFeatureSettings,
  parseMetricOverride,
  parseSlopeRange,
  parseStretchRange,
  parseUnicodeRange,
  parseVariationSettings,
  parseWeightRange,
  serializeUnicodeRange,
} from "../../css/font-descriptors.ts";
import { normalize } from "../../css/syntax.ts";
import type { Descriptors } from "./face.ts";

type Parser = (text: string) => Descriptors | null;

function field<Key extends keyof Descriptors>(key: Key, parse: (text: string) => Descriptors[Key] | null): Parser {
  return (text) => {
    const value = parse(text);
    return value === null ? null : { [key]: value };
  };
}

/** For a descriptor that has no bearing on a canvas. */
const checked =
  (isValid: (text: string) => boolean): Parser =>
  (text) =>
    isValid(normalize(text)) ? {} : null;

const PARSERS = {
  style: field("slope", parseSlopeRange),
  weight: field("weight", parseWeightRange),
  stretch: field("stretch", parseStretchRange),
  unicodeRange: field("unicodeRange", parseUnicodeRange),
  featureSettings: field("features", parseFeatureSettings),
  variationSettings: field("variations", parseVariationSettings),
  sizeAdjust: field("sizeAdjust", parseFactor),
  ascentOverride: field("ascent", parseMetricOverride),
  descentOverride: field("descent", parseMetricOverride),
  lineGapOverride: checked((text) => parseMetricOverride(text) !== null),
  display: checked((text) => /^(auto|block|swap|fallback|optional)$/.test(text)),
  variant: checked((text) => /^(normal|small-caps)$/.test(text)),
};

export type DescriptorName = keyof typeof PARSERS;

/** What one of a `FontFace`'s descriptors means, and how it reads back. Null when it is invalid. */
export function parseDescriptor(name: DescriptorName, source: string): { meaning: Descriptors; text: string } | null {
  const meaning = PARSERS[name](source);
  if (!meaning) return null;
  if (meaning.unicodeRange) return { meaning, text: serializeUnicodeRange(meaning.unicodeRange) };
  // Tags keep their case.
  return { meaning, text: /["']/.test(source) ? source.trim() : normalize(source).replace(/\s+/g, " ") };
}
