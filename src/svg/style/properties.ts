// The CSS properties that bear on a static picture: their initial values, and how a declared value is computed.
import { BLACK, type Color } from "../../color/color.ts";
import { parseFilter } from "../../css/filter.ts";
import { parseAmount } from "../../css/length.ts";
import { BLEND_MODES, type Filter, type OperatorName } from "../../list/style.ts";
import { CURRENT_COLOR, colorOf, type Ink, type PaintValue, toInk, toPaintValue } from "./colors.ts";
import { type Basis, isWord, keyword, orNone, property, toSize, type ValuesOf } from "./property.ts";
import { BASELINES, type HTML_TEXT, TEXT } from "./text-properties.ts";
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

const opacity = property(1, (text) => {
  const value = toNumber(text) ?? parseAmount(text);
  return value === null ? undefined : clampToUnit(value);
});

const reference = orNone((text) => {
  const found = toReference(text);
  return found?.rest === "" ? found.id : undefined;
});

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

const DECORATIONS = ["underline", "overline", "line-through"] as const;

/** Those that are inherited, other than those of text. */
export const PAINTING = {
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
  "alignment-baseline": keyword(...BASELINES),
  "baseline-shift": property<Length | "sub" | "super">(0, (text, own) =>
    isWord(text, "baseline") ? 0 : isWord(text, "sub") ? "sub" : isWord(text, "super") ? "super" : toLength(text, own),
  ),
  "text-decoration-line": orNone((text) => {
    const lines = DECORATIONS.filter((line) => wordsOf(text.toLowerCase()).includes(line));
    return lines.length > 0 ? lines : undefined;
  }),
  "text-decoration-style": keyword("solid", "double", "dotted", "dashed", "wavy"),
  "text-decoration-color": property<Ink>(CURRENT_COLOR, toInk),
  "text-decoration-thickness": orNone(toLength, "auto"),
  "unicode-bidi": keyword("normal", "embed", "isolate", "bidi-override", "isolate-override", "plaintext"),
  d: property<string | null>(null, (text) =>
    isWord(text, "none") ? "" : /^path\(\s*["']([^"']*)["']\s*\)$/i.exec(text)?.[1],
  ),
  ...{ x: geometry, y: geometry, cx: geometry, cy: geometry, width: size, height: size, r: size, rx: size, ry: size },
};

export type Style = ValuesOf<typeof PAINTING & typeof TEXT & typeof HTML_TEXT & typeof OWN> &
  Pick<Units, "page"> & {
    /** The font size in units of `medium`, or null once an absolute length has set it. */
    readonly mediums: number | null;
    /** The styles, its own or its ancestors', that ask for a text decoration. */
    readonly decorated: readonly Style[];
    /** The custom properties. */
    readonly variables: ReadonlyMap<string, string>;
  };

export const hidesOverflow = ({ overflow }: Style): boolean => overflow !== "visible" && overflow !== "auto";

export const runsVertically = (style: Style): boolean => /^(tb|vertical)/.test(style["writing-mode"]);

/** The rest have no attribute, or one with a syntax of its own that is read where it is used. */
const NOT_ATTRIBUTES =
  /^(x|y|cx|cy|r|rx|ry|width|height|d|transform|transform-box|translate|rotate|scale|isolation|mix-blend-mode|mask-image|mask-mode|white-space-.*|text-(transform|orientation|shadow|underline-.*|decoration-.*)|font-(kerning|size-adjust|variant-.*|synthesis-.*|optical-.*|.*-settings))$/;

export const PRESENTATION_ATTRIBUTES: ReadonlySet<string> = new Set([
  ...Object.keys({ ...PAINTING, ...TEXT, ...OWN }).filter((name) => !NOT_ATTRIBUTES.test(name)),
  ...["mask", "font-variant", "text-decoration"],
]);
