// The inherited properties of fonts and text.
import {
  type CanvasFontStretch,
  DEFAULT_FONT,
  type Family,
  ITALIC_SLOPE,
  MEDIUM_FONT_SIZE,
  STRETCH_PERCENTAGES,
} from "../../css/font.ts";
import { parseFeatureSettings, parseVariationSettings } from "../../css/font-descriptors.ts";
import { parseFont } from "../../css/font-shorthand.ts";
import { FONT_KERNINGS, FONT_VARIANT_CAPS } from "../../text/style.ts";
import { CURRENT_COLOR, type Ink, toInk } from "./colors.ts";
import { VARIANTS } from "./font-variants.ts";
import { type Basis, isWord, keyword, orNone, type Property, property, toSize } from "./property.ts";
import { toShadows } from "./shadows.ts";
import { type Length, measure, toLength, toNumber, wordsOf } from "./values.ts";

const FONT_SIZE_STEP = 1.2;

function toFontSize(text: string, _own: Basis, parent: Basis): number | undefined {
  const inherited = parent["font-size"];
  if (isWord(text, "larger")) return inherited * FONT_SIZE_STEP;
  if (isWord(text, "smaller")) return inherited / FONT_SIZE_STEP;
  if (/^[a-z-]+$/i.test(text)) return parseFont(`${text} serif`)?.size;
  const size = toSize(text, parent);
  return size === undefined ? undefined : measure(size, inherited);
}

function toFontWeight(text: string, _own: Basis, { "font-weight": inherited }: Basis): number | undefined {
  if (isWord(text, "bolder")) return inherited < 350 ? 400 : inherited < 550 ? 700 : Math.max(inherited, 900);
  if (isWord(text, "lighter")) return inherited < 550 ? Math.min(inherited, 100) : inherited < 750 ? 400 : 700;
  const weight = isWord(text, "normal") ? 400 : isWord(text, "bold") ? 700 : toNumber(text);
  return weight !== undefined && weight >= 1 && weight <= 1000 ? weight : undefined;
}

function toSlope(text: string): number | undefined {
  if (isWord(text, "italic")) return ITALIC_SLOPE;
  return /^(normal$|oblique\b)/i.test(text) ? parseFont(`${text} 1px serif`)?.slope : undefined;
}

/** As a percentage. */
function toStretch(text: string): number | undefined {
  const word = text.toLowerCase();
  if (Object.hasOwn(STRETCH_PERCENTAGES, word)) return STRETCH_PERCENTAGES[word as CanvasFontStretch];
  const share = word.endsWith("%") ? toNumber(word.slice(0, -1)) : undefined;
  return share !== undefined && share >= 0 ? share : undefined;
}

const SIZE_METRICS = ["ex-height", "cap-height", "ch-width", "ic-width", "ic-height"] as const;

export interface SizeAdjust {
  readonly metric: (typeof SIZE_METRICS)[number];
  /** What the metric is to be, in ems. */
  readonly share: number;
}

/** `from-font` asks the first font to be as it is. */
function toSizeAdjust(text: string): SizeAdjust | null | undefined {
  const [amount, name = "ex-height", ...rest] = wordsOf(text.toLowerCase()).reverse();
  const [metric, share] = [SIZE_METRICS.find((known) => known === name), toNumber(amount)];
  if (!metric || rest.length > 0) return undefined;
  return amount === "from-font" ? null : share !== undefined && share >= 0 ? { metric, share } : undefined;
}

/** A plain number is inherited as a factor, and anything else as a length. */
function toLineHeight(text: string, own: Basis): Length | undefined {
  const [factor, length] = [toNumber(text), toSize(text, own)];
  if (length === undefined) return undefined;
  return factor === undefined ? measure(length, own["font-size"]) : (size) => factor * size;
}

const spacing = property(0, (text, own) => {
  const length = isWord(text, "normal") ? 0 : toLength(text, own);
  return length === undefined ? undefined : measure(length, own["font-size"]);
});

const validated = (isValid: (text: string) => unknown): Property<string> =>
  property("normal", (text) => (isValid(text) ? text : undefined));

export const BASELINES = [
  ...["auto", "baseline", "alphabetic", "ideographic", "middle", "central", "mathematical", "hanging"],
  ...["before-edge", "text-before-edge", "after-edge", "text-after-edge"],
];

const ALIGNMENTS = ["start", "left", "center", "right", "end", "justify"] as const;

export const TEXT = {
  "font-size": property(MEDIUM_FONT_SIZE, toFontSize),
  "font-family": property<readonly Family[]>(
    [{ name: "serif", isGeneric: true }],
    (text) => parseFont(`1px ${text}`)?.families,
  ),
  "font-weight": property(DEFAULT_FONT.weight, toFontWeight),
  "font-style": property(0, toSlope),
  "font-stretch": property(100, toStretch),
  "font-size-adjust": orNone(toSizeAdjust),
  "font-optical-sizing": keyword("auto", "none"),
  "font-synthesis-weight": keyword("auto", "none"),
  "font-synthesis-style": keyword("auto", "none"),
  "font-synthesis-small-caps": keyword("auto", "none"),
  "font-variant-caps": keyword(...FONT_VARIANT_CAPS),
  "font-variant-emoji": keyword("normal", "text", "emoji", "unicode"),
  ...VARIANTS,
  "font-kerning": keyword(...FONT_KERNINGS),
  "font-feature-settings": validated(parseFeatureSettings),
  "font-variation-settings": validated(parseVariationSettings),
  "letter-spacing": spacing,
  "word-spacing": spacing,
  "text-anchor": keyword("start", "middle", "end"),
  "text-rendering": keyword("auto", "optimizespeed", "optimizelegibility", "geometricprecision"),
  "text-transform": keyword("none", "uppercase", "lowercase", "capitalize"),
  "text-orientation": keyword("mixed", "upright", "sideways"),
  "text-shadow": orNone(toShadows),
  "text-underline-offset": orNone(toLength, "auto"),
  "text-decoration-skip-ink": keyword("auto", "none", "all"),
  /** `preserve-spaces` is what `xml:space` asks for, and HTML ignores it. */
  "white-space-collapse": keyword("collapse", "preserve", "preserve-breaks", "break-spaces", "preserve-spaces"),
  "writing-mode": keyword("horizontal-tb", "lr", "lr-tb", "rl", "rl-tb", "tb", "tb-rl", "vertical-rl", "vertical-lr"),
  "dominant-baseline": keyword(...BASELINES),
  direction: keyword("ltr", "rtl"),
  /** No property of CSS, but inherited like one. */
  lang: property("inherit", (text) => text),
};

/** Those that only HTML heeds, though an SVG element may pass them on. */
export const HTML_TEXT = {
  "line-height": orNone(toLineHeight, "normal"),
  /** The prefixed ones are those of `<center>` and `align`, which move blocks too. */
  "text-align": keyword(...ALIGNMENTS, "-webkit-left", "-webkit-center", "-webkit-right"),
  "text-align-last": keyword("auto", ...ALIGNMENTS),
  "text-indent": property<Length>(0, toLength),
  "text-wrap-mode": keyword("wrap", "nowrap"),
  "word-break": keyword("normal", "break-all", "keep-all", "break-word"),
  "overflow-wrap": keyword("normal", "break-word", "anywhere"),
  "line-break": keyword("auto", "loose", "normal", "strict", "anywhere"),
  hyphens: keyword("manual", "none", "auto"),
  /** A plain number counts spaces. */
  "tab-size": property<Length>(
    (space) => 8 * space,
    (text, own) => {
      const [count, length] = [toNumber(text), toSize(text, own)];
      return count === undefined || length === undefined ? length : (space) => count * space;
    },
  ),
  "-webkit-text-fill-color": property<Ink>(CURRENT_COLOR, toInk),
  "-webkit-text-stroke-color": property<Ink>(CURRENT_COLOR, toInk),
  "-webkit-text-stroke-width": spacing,
  "list-style-type": property("disc", (text) => (/^["']/.test(text) ? text : text.toLowerCase())),
  "list-style-position": keyword("outside", "inside"),
};
