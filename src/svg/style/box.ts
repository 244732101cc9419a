// The properties of a CSS box. Only HTML and the root element have one, so they are computed apart, on demand.
import { TRANSPARENT } from "../../color/color.ts";
import type { Budget } from "../limits.ts";
import { BOX_SHORTHANDS, CORNERS, SIDES } from "./box-shorthands.ts";
import { CURRENT_COLOR, type Ink, toInk } from "./colors.ts";
import type { Declaration } from "./declarations.ts";
import { longhandsOf, WIDE_KEYWORD } from "./longhands.ts";
import type { Style } from "./properties.ts";
import { initialsOf, isWord, keyword, orNone, type Property, property, type ValuesOf } from "./property.ts";
import { toShadows } from "./shadows.ts";
import { type Length, measure, splitOutsideBrackets, toLength, toNumber, type Units, wordsOf } from "./values.ts";

export type Side = (typeof SIDES)[number];
export type Size = Length | "auto" | "min-content" | "max-content" | "fit-content";

/** Unlike SVG, HTML takes no plain number for a length, but 0. */
const toOffset = (text: string, units: Units): Length | undefined =>
  toNumber(text) ? undefined : toLength(text, units);

function toExtent(text: string, units: Units): Length | undefined {
  const length = toOffset(text, units);
  if (length === undefined || !text.includes("(")) return length && measure(length, 1) < 0 ? undefined : length;
  return typeof length === "number" ? Math.max(length, 0) : (whole) => Math.max(length(whole), 0);
}

function toPair(text: string, units: Units): readonly [Length, Length] | undefined {
  const [x, y = x] = wordsOf(text).map((word) => toExtent(word, units));
  return x === undefined || y === undefined ? undefined : [x, y];
}

const size = property<Size>("auto", (text, own) => {
  if (/^(auto|none|stretch|-webkit-fill-available)$/i.test(text)) return "auto";
  return (/^(?:-webkit-)?((min|max|fit)-content)$/.exec(text.toLowerCase())?.[1] as Size) ?? toExtent(text, own);
});

const LINE_WIDTHS = new Map(Object.entries({ thin: 1, medium: 3, thick: 5 }));

/** A border is a whole number of pixels wide. */
const lineWidth = property(3, (text, own) => {
  const width = LINE_WIDTHS.get(text.toLowerCase()) ?? toExtent(text, own);
  return typeof width === "number" ? width && Math.max(Math.floor(width), 1) : undefined;
});

const lineStyle = keyword(
  "none",
  "hidden",
  "solid",
  "dashed",
  "dotted",
  "double",
  "inset",
  "outset",
  "groove",
  "ridge",
);
const number = (initial: number, least = 0): Property<number> =>
  property(initial, (text) => ((toNumber(text) ?? -Infinity) >= least ? toNumber(text) : undefined));
const words = (initial: string): Property<string> => property(initial, (text) => text.toLowerCase());
/** One value for each layer, from the topmost. */
const layers = (initial: string): Property<readonly string[]> =>
  property<readonly string[]>([initial], (text) => splitOutsideBrackets(text, /,/));
const gap = property<Length>(0, (text, own) => (isWord(text, "normal") ? 0 : toExtent(text, own)));
const overflow = keyword("visible", "hidden", "clip", "auto", "scroll");

const VERTICAL_ALIGNS = ["baseline", "sub", "super", "middle", "top", "bottom", "text-top", "text-bottom"] as const;

function each<Part extends string, Before extends string, After extends string, Value>(
  parts: readonly Part[],
  before: Before,
  after: After,
  value: Property<Value>,
): Record<`${Before}${Part}${After}`, Property<Value>> {
  return Object.fromEntries(parts.map((part) => [before + part + after, value])) as ReturnType<
    typeof each<Part, Before, After, Value>
  >;
}

const BOX = {
  ...each(["", "min-", "max-"], "", "width", size),
  ...each(["", "min-", "max-"], "", "height", size),
  "box-sizing": keyword("content-box", "border-box"),
  "aspect-ratio": orNone((text) => {
    const [across = 0, down = 1] = text.split("/").map((part) => toNumber(part) ?? 0);
    return across > 0 && down > 0 ? across / down : undefined;
  }, "auto"),
  ...each(SIDES, "margin-", "", property<Length | null>(0, orNone(toOffset, "auto").parse)),
  ...each(SIDES, "padding-", "", property<Length>(0, toExtent)),
  ...each(SIDES, "border-", "-width", lineWidth),
  ...each(SIDES, "border-", "-style", lineStyle),
  ...each(SIDES, "border-", "-color", property<Ink>(CURRENT_COLOR, toInk)),
  ...each(CORNERS, "border-", "-radius", property<readonly [Length, Length]>([0, 0], toPair)),
  "outline-width": lineWidth,
  "outline-style": lineStyle,
  "outline-color": property<Ink>(CURRENT_COLOR, toInk),
  "outline-offset": property<Length>(0, toOffset),
  "box-shadow": orNone(toShadows),
  "background-color": property<Ink>(TRANSPARENT, toInk),
  "background-image": layers("none"),
  "background-position": layers("0 0"),
  "background-size": layers("auto"),
  "background-repeat": layers("repeat"),
  "background-clip": keyword("border-box", "padding-box", "content-box", "text"),
  "object-fit": keyword("fill", "contain", "cover", "none", "scale-down"),
  "overflow-x": overflow,
  "overflow-y": overflow,
  "text-overflow": keyword("clip", "ellipsis"),
  "-webkit-line-clamp": property<number | null>(null, orNone(number(1, 1).parse).parse),
  position: keyword("static", "relative", "absolute", "fixed", "sticky"),
  ...each(SIDES, "", "", orNone(toOffset, "auto")),
  "z-index": property(0, (text) => (isWord(text, "auto") ? 0 : toNumber(text))),
  "vertical-align": property<Length | (typeof VERTICAL_ALIGNS)[number]>(
    "baseline",
    (text, own) => VERTICAL_ALIGNS.find((word) => isWord(text, word)) ?? toOffset(text, own),
  ),
  "flex-direction": keyword("row", "row-reverse", "column", "column-reverse"),
  "flex-wrap": keyword("nowrap", "wrap", "wrap-reverse"),
  "flex-grow": number(0),
  "flex-shrink": number(1),
  "flex-basis": property<Size>("auto", (text, own) =>
    isWord(text, "content") ? "max-content" : size.parse(text, own, own),
  ),
  order: number(0, -Number.MAX_VALUE),
  "justify-content": words("normal"),
  "align-content": words("normal"),
  "align-items": words("normal"),
  "align-self": words("auto"),
  "justify-items": words("normal"),
  "grid-template": words("none"),
  "-webkit-box-orient": keyword("horizontal", "vertical"),
  "-webkit-box-align": words("stretch"),
  "-webkit-box-pack": words("start"),
  "-webkit-box-flex": number(0),
  "row-gap": gap,
  "column-gap": gap,
  "border-collapse": keyword("separate", "collapse"),
  "border-spacing": property<readonly [Length, Length]>([0, 0], toPair),
  "table-layout": keyword("auto", "fixed"),
  // These are read only to warn of them.
  ...each(["float", "columns", "content", "border-image", "list-style-image", "text-emphasis"], "", "", words("none")),
};

export type BoxStyle = ValuesOf<typeof BOX>;

export const PLAIN_BOX: BoxStyle = initialsOf(BOX);

/** `declarations` run from the weakest to the strongest, and `style` is what they gave the element's other properties. */
export function computeBox(
  declarations: readonly Declaration[],
  style: Style,
  parent: BoxStyle,
  budget: Budget,
): BoxStyle {
  let box: Record<string, unknown> | undefined;
  for (const declaration of declarations) {
    if (!Object.hasOwn(BOX, declaration.name) && !BOX_SHORTHANDS.has(declaration.name)) continue;
    box ??= { ...PLAIN_BOX };
    for (const { name, value } of longhandsOf(declaration, BOX_SHORTHANDS, style.variables, budget)) {
      const key = name as keyof BoxStyle;
      const source = WIDE_KEYWORD.test(value) && (isWord(value, "inherit") ? parent : PLAIN_BOX);
      const computed = source ? source[key] : value === "" ? undefined : BOX[key].parse(value, style, style);
      budget.spend("styleSteps", 8);
      if (computed !== undefined) box[name] = computed;
    }
  }
  return (box as BoxStyle | undefined) ?? PLAIN_BOX;
}
