import { parseFont } from "../../css/font-shorthand.ts";
import { FONT_VARIANT_CAPS } from "../../text/style.ts";
import { toInk } from "./colors.ts";
import { VARIANT_FEATURES, VARIANT_NAMES } from "./font-variants.ts";
import { type Shorthand, sameFor, wordIn } from "./property.ts";
import { wordsOf } from "./values.ts";

/** The first word with a unit, or that names a size. Those before it are the style, and may be numbers. */
const FONT_SIZE =
  /(?:^|\s)((?:[\d.]+(?!deg|[\d.])[a-z%]+)|(?:x+-)?(?:small|large)r?|smaller|medium)(?:\s*\/\s*([\w.%]+)|(?=[\s/]))/i;

const SET_BY_FONT = ["size", "family", "weight", "style", "stretch", "variant-caps"].map((name) => `font-${name}`);
const RESET_BY_FONT = [
  ...["kerning", "feature-settings", "variation-settings", "size-adjust", "optical-sizing", "variant-emoji"].map(
    (name) => `font-${name}`,
  ),
  ...VARIANT_NAMES,
];

function splitFont(text: string): string[] | undefined {
  const font = parseFont(text);
  if (!font) return undefined;
  const families = font.families.map(({ name, isGeneric }) => (isGeneric ? name : JSON.stringify(name)));
  const [, size = `${font.size}px`, lineHeight] = FONT_SIZE.exec(text) ?? [];
  return [
    size,
    `${families}`,
    /\b(bolder|lighter)\s/i.exec(text)?.[1] ?? `${font.weight}`,
    font.slope === 0 ? "normal" : `oblique ${font.slope}deg`,
    font.stretch,
    font.isSmallCaps ? "small-caps" : "normal",
    font.lineHeight === undefined
      ? "normal"
      : lineHeight && lineHeight !== "calc"
        ? lineHeight
        : `${font.lineHeight}px`,
    ...RESET_BY_FONT.map(() => "initial"),
  ];
}

function splitVariant(text: string): string[] | undefined {
  const words = wordsOf(text.toLowerCase()).filter((word) => word !== "normal");
  const parts = [
    words.filter((word) => (FONT_VARIANT_CAPS as readonly string[]).includes(word)),
    words.filter((word) => /^(text|emoji|unicode)$/.test(word)),
    ...VARIANT_NAMES.map((name) => words.filter((word) => Object.hasOwn(VARIANT_FEATURES[name], word))),
  ];
  return parts.flat().length === words.length ? parts.map((part) => part.join(" ") || "normal") : undefined;
}

const SYNTHESES = ["weight", "style", "small-caps"];

const WHITE_SPACES = new Map([
  ["normal", ["collapse", "wrap"]],
  ["pre", ["preserve", "nowrap"]],
  ["pre-wrap", ["preserve", "wrap"]],
  ["pre-line", ["preserve-breaks", "wrap"]],
]);

function splitWhiteSpace(text: string): string[] | undefined {
  const parts = [wordIn(text, /^(collapse|preserve(-breaks)?|break-spaces)$/i, ""), wordIn(text, /^(no)?wrap$/i, "")];
  return parts.some(Boolean) ? [parts[0] || "collapse", parts[1] || "wrap"] : WHITE_SPACES.get(text.toLowerCase());
}

export const A_LENGTH = /^([+-]?[\d.]|(calc|min|max|clamp)\()/i;

export const colorIn = (text: string): string => wordsOf(text).find(toInk) ?? "currentcolor";

export const SHORTHANDS = new Map<string, Shorthand>(
  Object.entries({
    font: { longhands: [...SET_BY_FONT, "line-height", ...RESET_BY_FONT], split: splitFont },
    "font-variant": { longhands: ["font-variant-caps", "font-variant-emoji", ...VARIANT_NAMES], split: splitVariant },
    "font-synthesis": {
      longhands: SYNTHESES.map((name) => `font-synthesis-${name}`),
      split: (text) => SYNTHESES.map((name) => (wordsOf(text.toLowerCase()).includes(name) ? "auto" : "none")),
    },
    "font-width": sameFor("font-stretch"),
    "white-space": { longhands: ["white-space-collapse", "text-wrap-mode"], split: splitWhiteSpace },
    "text-wrap": { longhands: ["text-wrap-mode"], split: (text) => [wordIn(text, /^nowrap$/i, "wrap")] },
    "word-wrap": sameFor("overflow-wrap"),
    "-webkit-text-stroke": {
      longhands: ["-webkit-text-stroke-width", "-webkit-text-stroke-color"],
      split: (text) => [wordIn(text, A_LENGTH, "0"), colorIn(text)],
    },
    "list-style": {
      longhands: ["list-style-type", "list-style-position"],
      split: (text) => [wordIn(text, /^(?!inside|outside|url\()/i, "disc"), wordIn(text, /^inside$/i, "outside")],
    },
    marker: sameFor("marker-start", "marker-mid", "marker-end"),
    mask: {
      longhands: ["mask-image", "mask-mode"],
      split: (text) => [wordIn(text, /^(url\(|none$)/i, ""), wordIn(text, /^(alpha|luminance)$/i, "match-source")],
    },
    "text-decoration": {
      longhands: ["line", "style", "color", "thickness"].map((name) => `text-decoration-${name}`),
      split: (text) =>
        text.includes(",") && !text.includes("(")
          ? undefined
          : [
              text,
              wordIn(text, /^(double|dotted|dashed|wavy)$/i, "solid"),
              colorIn(text),
              wordIn(text, A_LENGTH, "auto"),
            ],
    },
  } satisfies Record<string, Shorthand>),
);
