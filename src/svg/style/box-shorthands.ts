import { toInk } from "./colors.ts";
import { type Shorthand, sameFor, wordIn } from "./property.ts";
import { A_LENGTH, colorIn } from "./shorthands.ts";
import { splitOutsideBrackets, toNumber, wordsOf } from "./values.ts";

export const SIDES = ["top", "right", "bottom", "left"] as const;
export const CORNERS = ["top-left", "top-right", "bottom-right", "bottom-left"] as const;

const LINE_PARTS = ["width", "style", "color"];
const LINE_STYLE = /^(none|hidden|solid|dashed|dotted|double|inset|outset|groove|ridge)$/i;

export const fourOf = ([a, b = a, c = a, d = b]: readonly string[]): string[] => [a, b, c, d];

const around = (before: string, after = ""): Shorthand => ({
  longhands: SIDES.map((side) => before + side + after),
  split: (text) => (text ? fourOf(wordsOf(text)) : undefined),
});

const pair = (first: string, second: string): Shorthand => ({
  longhands: [first, second],
  split: (text) => (text ? fourOf(wordsOf(text)).slice(0, 2) : undefined),
});

const lines = (...names: string[]): Shorthand => ({
  longhands: names.flatMap((name) => LINE_PARTS.map((part) => `${name}-${part}`)),
  split(text) {
    const width = wordIn(text, A_LENGTH, wordIn(text, /^(thin|thick)$/i, "medium"));
    return toNumber(width) ? undefined : names.flatMap(() => [width, wordIn(text, LINE_STYLE, "none"), colorIn(text)]);
  },
});

/** Those that follow the flow of text are taken to be in a line from left to right. */
function logical(name: string): [string, Shorthand][] {
  const axes = { inline: ["left", "right"], block: ["top", "bottom"] };
  return Object.entries(axes).flatMap(([axis, [start, end]]): [string, Shorthand][] => [
    [`${name}-${axis}`, pair(`${name}-${start}`, `${name}-${end}`)],
    [`${name}-${axis}-start`, sameFor(`${name}-${start}`)],
    [`${name}-${axis}-end`, sameFor(`${name}-${end}`)],
  ]);
}

function splitRadii(text: string): string[] | undefined {
  const [across, down = across] = splitOutsideBrackets(text, /\//).map((part) => fourOf(wordsOf(part)));
  return across?.map((radius, i) => `${radius} ${down[i]}`);
}

const IMAGE = /^([a-z-]+-gradient|url|image-set)\(/i;
const PLACE = /^([+-]?[\d.]|calc\(|(left|right|top|bottom|center|auto|cover|contain)$)/i;
const REPEAT = /^((no-)?repeat(-[xy])?|space|round)$/i;

function splitBackground(text: string): string[] {
  const layers = splitOutsideBrackets(text, /,/).map((layer) => {
    const [before = [], after = []] = splitOutsideBrackets(layer, /\//).map(wordsOf);
    const all = [...before, ...after];
    const only = (words: string[], pattern: RegExp): string => words.filter((word) => pattern.test(word)).join(" ");
    const values = [only(all, IMAGE) || "none", only(before, PLACE) || "0 0", only(after, PLACE) || "auto"];
    return { all, values: [...values, only(all, REPEAT) || "repeat"] };
  });
  const last = layers.at(-1)?.all ?? [];
  return [
    last.findLast(toInk) ?? "transparent",
    last.findLast((word) => /^(text|[a-z]+-box)$/i.test(word)) ?? "border-box",
    ...[0, 1, 2, 3].map((i) => layers.map(({ values }) => values[i]).join()),
  ];
}

function splitFlex(text: string): string[] {
  if (/^(none|auto)$/i.test(text)) return /^n/i.test(text) ? ["0", "0", "auto"] : ["1", "1", "auto"];
  const words = wordsOf(text);
  const [grow = "1", shrink = "1", zero = "0%"] = words.filter((word) => toNumber(word) !== undefined);
  return [grow, shrink, words.find((word) => toNumber(word) === undefined) ?? zero];
}

export const BOX_SHORTHANDS = new Map<string, Shorthand>([
  ...Object.entries({
    margin: around("margin-"),
    padding: around("padding-"),
    inset: around(""),
    border: lines(...SIDES.map((side) => `border-${side}`)),
    outline: lines("outline"),
    "border-radius": { longhands: CORNERS.map((corner) => `border-${corner}-radius`), split: splitRadii },
    background: {
      longhands: ["color", "clip", "image", "position", "size", "repeat"].map((name) => `background-${name}`),
      split: splitBackground,
    },
    "-webkit-background-clip": sameFor("background-clip"),
    overflow: pair("overflow-x", "overflow-y"),
    flex: { longhands: ["flex-grow", "flex-shrink", "flex-basis"], split: splitFlex },
    "flex-flow": {
      longhands: ["flex-direction", "flex-wrap"],
      split: (text) => [wordIn(text, /^(row|column)/i, "row"), wordIn(text, /wrap/i, "nowrap")],
    },
    gap: pair("row-gap", "column-gap"),
    "place-content": pair("align-content", "justify-content"),
    "place-items": pair("align-items", "justify-items"),
    "inline-size": sameFor("width"),
    "block-size": sameFor("height"),
    "column-count": sameFor("columns"),
    "column-width": sameFor("columns"),
    "text-emphasis-style": sameFor("text-emphasis"),
  } satisfies Record<string, Shorthand>),
  ...SIDES.map((side) => [`border-${side}`, lines(`border-${side}`)] as const),
  ...LINE_PARTS.map((part) => [`border-${part}`, around("border-", `-${part}`)] as const),
  ...["", "-template-columns", "-template-rows", "-template-areas"].map(
    (name) => [`grid${name}`, sameFor("grid-template")] as const,
  ),
  ...logical("margin"),
  ...logical("padding"),
]);
