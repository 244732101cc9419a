// The CSS properties that bear on a static picture: their initial values, and how a declared value is computed.
import { BLACK, type Color, TRANSPARENT } from "../../color/color.ts";
import { parseFilter } from "../../css/filter.ts";
import { DEFAULT_FONT, type Family, FONT_STRETCHES, ITALIC_SLOPE, MEDIUM_FONT_SIZE } from "../../css/font.ts";
import { parseFeatureSettings, parseVariationSettings } from "../../css/font-descriptors.ts";
import { parseFont } from "../../css/font-shorthand.ts";
import { parseAmount } from "../../css/length.ts";
import { BLEND_MODES, type Filter, type OperatorName } from "../../list/style.ts";
import { FONT_KERNINGS, FONT_VARIANT_CAPS } from "../../text/style.ts";
import { colorOf, type Ink, type PaintValue, toInk, toPaintValue } from "./colors.ts";
import { singleTransform, type TransformValue, toCssTransform, toPosition } from "./transforms.ts";
import {
  clampToUnit,
  type Length,
  measure,
  toLength,
  toLengths,
  toNumber,
  toReference,
  type Units,
  wordsOf,
} from "./values.ts";

/** As much of a style as computing a value can depend on. */
interface Basis extends Units {
  readonly color: Color;
  readonly "font-weight": number;
}

/** Undefined for an invalid value. `own` has its font size and colour already. */
type Parser<Value> = (text: string, own: Basis, parent: Basis) => Value | undefined;

export interface Property<Value = unknown> {
  readonly initial: Value;
  readonly parse: Parser<Value>;
}

const property = <Value>(initial: Value, parse: Parser<Value>): Property<Value> => ({ initial, parse });

/** The first is the initial value. */
function keyword<const Word extends string>(...words: Word[]): Property<Word> {
  return property(words[0], (text) => words.find((word) => word === text.toLowerCase()));
}

const isWord = (text: string, word: string): boolean => text.length === word.length && text.toLowerCase() === word;

function orNone<Value>(parse: Parser<Value>, word = "none"): Property<Value | null> {
  return property<Value | null>(null, (text, own, parent) => (isWord(text, word) ? null : parse(text, own, parent)));
}

const opacity = property(1, (text) => {
  const value = toNumber(text) ?? parseAmount(text);
  return value === null ? undefined : clampToUnit(value);
});

function toSize(text: string, units: Units): Length | undefined {
  const length = toLength(text, units);
  return length !== undefined && measure(length, 100) >= 0 ? length : undefined;
}

const reference = orNone((text) => {
  const found = toReference(text);
  return found?.rest === "" ? found.id : undefined;
});

const spacing = property(0, (text, own) => {
  const length = isWord(text, "normal") ? 0 : toLength(text, own);
  return length === undefined ? undefined : measure(length, own["font-size"]);
});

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

const LAYERS = ["fill", "stroke", "markers"] as const;

function toPaintOrder(text: string): readonly (typeof LAYERS)[number][] | undefined {
  const words = isWord(text, "normal") ? [] : (wordsOf(text.toLowerCase()) as (typeof LAYERS)[number][]);
  const order = [...words, ...LAYERS.filter((layer) => !words.includes(layer))];
  return order.length === LAYERS.length ? order : undefined;
}

/** A string is the id of a `<filter>`. */
function toFilters(text: string, own: Basis): readonly (string | Filter)[] | undefined {
  const filters = wordsOf(text.replaceAll(")url(", ") url(")).map((word) => {
    const found = toReference(word);
    if (found) return found.rest ? undefined : [found.id];
    const { red, green, blue, alpha } = own.color;
    const current = `color(srgb ${red} ${green} ${blue} / ${alpha})`;
    const parts = /^drop-shadow\((.*)\)$/is
      .exec(word)?.[1]
      .replace(/(?<=^|\s)[+-]?[\d.]+(?=\s|$)(?![^(]*\))/g, "$&px")
      .replace(/currentcolor/i, current);
    // A shadow that names no colour has the current one.
    const colored = parts && parseFilter(`drop-shadow(${parts} ${current})`, own["font-size"]);
    return colored || (parseFilter(parts ? `drop-shadow(${parts})` : word, own["font-size"]) ?? undefined);
  });
  return filters.every((filter) => filter !== undefined) ? filters.flat() : undefined;
}

export function toBlendMode(text: string): OperatorName | undefined {
  if (text === "normal") return "source-over";
  return text === "plus-lighter" ? "lighter" : BLEND_MODES.find((mode) => mode === text);
}

const BASELINES = [
  ...["auto", "baseline", "alphabetic", "ideographic", "middle", "central", "mathematical", "hanging"],
  ...["before-edge", "text-before-edge", "after-edge", "text-after-edge"],
];

const DECORATIONS = ["underline", "overline", "line-through"] as const;

const validated = (isValid: (text: string) => unknown): Property<string> =>
  property("normal", (text) => (isValid(text) ? text : undefined));

export const INHERITED = {
  "font-size": property(MEDIUM_FONT_SIZE, toFontSize),
  color: property<Color>(BLACK, (text, _own, parent) => {
    const ink = toInk(text);
    return ink && colorOf(ink, parent);
  }),
  fill: property<PaintValue>(BLACK, toPaintValue),
  "fill-opacity": opacity,
  "fill-rule": keyword("nonzero", "evenodd"),
  stroke: property<PaintValue>("none", toPaintValue),
  "stroke-opacity": opacity,
  "stroke-width": property<Length>(1, toSize),
  "stroke-linecap": keyword("butt", "round", "square"),
  "stroke-linejoin": keyword("miter", "round", "bevel"),
  "stroke-miterlimit": property(4, (text) => ((toNumber(text) ?? -1) >= 0 ? toNumber(text) : undefined)),
  "stroke-dasharray": orNone((text, own) => {
    const lengths = toLengths(text, own);
    return lengths?.every((length) => measure(length, 100) >= 0) ? lengths : undefined;
  }),
  "stroke-dashoffset": property<Length>(0, toLength),
  "paint-order": property(LAYERS as readonly (typeof LAYERS)[number][], toPaintOrder),
  "marker-start": reference,
  "marker-mid": reference,
  "marker-end": reference,
  "clip-rule": keyword("nonzero", "evenodd"),
  visibility: keyword("visible", "hidden", "collapse"),
  "shape-rendering": keyword("auto", "optimizespeed", "crispedges", "geometricprecision"),
  "image-rendering": keyword("auto", "optimizespeed", "optimizequality", "pixelated", "crisp-edges", "smooth"),
  "color-interpolation": keyword("srgb", "linearrgb", "auto"),
  "color-interpolation-filters": keyword("linearrgb", "srgb", "auto"),
  "font-family": property<readonly Family[]>(
    [{ name: "serif", isGeneric: true }],
    (text) => parseFont(`1px ${text}`)?.families,
  ),
  "font-weight": property(DEFAULT_FONT.weight, toFontWeight),
  "font-style": property(0, toSlope),
  "font-stretch": keyword("normal", ...FONT_STRETCHES),
  "font-variant-caps": keyword(...FONT_VARIANT_CAPS),
  "font-variant-ligatures": keyword("normal", "none", "no-common-ligatures"),
  "font-kerning": keyword(...FONT_KERNINGS),
  "font-feature-settings": validated(parseFeatureSettings),
  "font-variation-settings": validated(parseVariationSettings),
  "letter-spacing": spacing,
  "word-spacing": spacing,
  "text-anchor": keyword("start", "middle", "end"),
  "text-rendering": keyword("auto", "optimizespeed", "optimizelegibility", "geometricprecision"),
  "text-transform": keyword("none", "uppercase", "lowercase", "capitalize"),
  "text-orientation": keyword("mixed", "upright", "sideways"),
  "white-space": keyword("normal", "nowrap", "pre", "pre-wrap", "pre-line", "break-spaces"),
  "writing-mode": keyword("horizontal-tb", "lr", "lr-tb", "rl", "rl-tb", "tb", "tb-rl", "vertical-rl", "vertical-lr"),
  "dominant-baseline": keyword(...BASELINES),
  "text-align": keyword("start", "left", "center", "right", "end", "justify"),
  "line-height": orNone((text, own) => {
    const [factor, length] = [toNumber(text), toSize(text, own)];
    return length === undefined
      ? undefined
      : (size: number) => (factor === undefined ? measure(length, size) : factor * size);
  }, "normal"),
  direction: keyword("ltr", "rtl"),
  /** No property of CSS, but inherited like one. */
  lang: property("inherit", (text) => text),
};

const geometry = orNone(toLength, "auto");
const size = orNone(toSize, "auto");

/** Those that are not inherited. */
export const OWN = {
  display: property("inline", (text) => (/^[a-z -]+$/i.test(text) ? text.toLowerCase() : undefined)),
  overflow: keyword("visible", "auto", "hidden", "scroll", "clip"),
  opacity,
  "mix-blend-mode": property<OperatorName>("source-over", (text) => toBlendMode(text.toLowerCase())),
  isolation: keyword("auto", "isolate"),
  "clip-path": orNone((text) =>
    /^(url|inset|circle|ellipse|polygon|path|[a-z]+-box)\b/i.test(text) ? text : undefined,
  ),
  "mask-image": reference,
  "mask-mode": keyword("match-source", "alpha", "luminance"),
  "mask-type": keyword("luminance", "alpha"),
  filter: orNone(toFilters),
  transform: property<TransformValue | null>(null, toCssTransform),
  translate: orNone(singleTransform("translate")),
  rotate: orNone(singleTransform("rotate")),
  scale: orNone(singleTransform("scale")),
  "transform-origin": property<readonly [Length, Length] | null>(null, toPosition),
  "transform-box": keyword("view-box", "fill-box", "stroke-box", "content-box", "border-box"),
  "vector-effect": keyword("none", "non-scaling-stroke"),
  "stop-color": property<Ink>(BLACK, toInk),
  "stop-opacity": opacity,
  "flood-color": property<Ink>(BLACK, toInk),
  "flood-opacity": opacity,
  "lighting-color": property<Ink>({ red: 1, green: 1, blue: 1, alpha: 1 }, toInk),
  "background-image": orNone((text) => text),
  "background-color": property<Ink>(TRANSPARENT, toInk),
  "alignment-baseline": keyword(...BASELINES),
  "baseline-shift": property<Length | "sub" | "super">(0, (text, own) =>
    isWord(text, "baseline") ? 0 : isWord(text, "sub") ? "sub" : isWord(text, "super") ? "super" : toLength(text, own),
  ),
  "text-decoration-line": orNone((text) => {
    const lines = DECORATIONS.filter((line) => wordsOf(text.toLowerCase()).includes(line));
    return lines.length > 0 ? lines : undefined;
  }),
  "text-decoration-style": keyword("solid", "double", "dotted", "dashed", "wavy"),
  "unicode-bidi": keyword("normal", "embed", "isolate", "bidi-override", "isolate-override", "plaintext"),
  d: property<string | null>(null, (text) =>
    isWord(text, "none") ? "" : /^path\(\s*["']([^"']*)["']\s*\)$/i.exec(text)?.[1],
  ),
  ...{ x: geometry, y: geometry, cx: geometry, cy: geometry, width: size, height: size, r: size, rx: size, ry: size },
};

type Table = typeof INHERITED & typeof OWN;

/** Computed values, by the names of their properties. */
export type Style = { readonly [Name in keyof Table]: Table[Name]["initial"] } & Pick<Units, "page"> & {
    /** The styles, its own or its ancestors', that ask for a text decoration. */
    readonly decorated: readonly Style[];
    /** The custom properties. */
    readonly variables: ReadonlyMap<string, string>;
  };

export const hidesOverflow = ({ overflow }: Style): boolean => overflow !== "visible" && overflow !== "auto";

export const PROPERTIES: ReadonlyMap<string, Property> = new Map(Object.entries({ ...INHERITED, ...OWN }));

/** The rest have no attribute, or one with a syntax of its own that is read where it is used. */
const NOT_ATTRIBUTES =
  /^(x|y|cx|cy|r|rx|ry|width|height|d|transform|transform-box|translate|rotate|scale|isolation|mix-blend-mode|mask-image|mask-mode|background-.*|white-space|line-height|text-(align|transform|orientation|decoration-.*)|font-(kerning|variant-.*|.*-settings))$/;

export const PRESENTATION_ATTRIBUTES: ReadonlySet<string> = new Set([
  ...[...PROPERTIES.keys()].filter((name) => !NOT_ATTRIBUTES.test(name)),
  ...["mask", "font-variant", "text-decoration"],
]);
