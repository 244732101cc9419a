import { parseFont } from "../../css/font-shorthand.ts";
import { FONT_VARIANT_CAPS } from "../../text/style.ts";
import { toInk } from "./colors.ts";
import { wordsOf } from "./values.ts";

interface Shorthand {
  readonly longhands: readonly string[];
  /** A value for each longhand, or none at all if the text is invalid. */
  split(text: string): readonly string[] | undefined;
}

/** The first word with a unit, or that names a size. Those before it are the style, and may be numbers. */
const FONT_SIZE = /(?:^|\s)((?:[\d.]+(?!deg|[\d.])[a-z%]+)|(?:x+-)?(?:small|large)r?|smaller|medium)(?=[\s/])/i;

function splitFont(text: string): string[] | undefined {
  const font = parseFont(text);
  if (!font) return undefined;
  const families = font.families.map(({ name, isGeneric }) => (isGeneric ? name : JSON.stringify(name)));
  return [
    FONT_SIZE.exec(text)?.[1] ?? `${font.size}px`,
    `${families}`,
    /\b(bolder|lighter)\s/i.exec(text)?.[1] ?? `${font.weight}`,
    font.slope === 0 ? "normal" : `oblique ${font.slope}deg`,
    font.stretch,
    font.isSmallCaps ? "small-caps" : "normal",
    "auto",
    "normal",
  ];
}

const wordIn = (text: string, pattern: RegExp, otherwise: string): string =>
  wordsOf(text).find((word) => pattern.test(word)) ?? otherwise;

const CAPS = new RegExp(`^(${FONT_VARIANT_CAPS.join("|")})$`, "i");

export const SHORTHANDS = new Map<string, Shorthand>(
  Object.entries({
    font: {
      longhands: ["size", "family", "weight", "style", "stretch", "variant-caps", "kerning", "feature-settings"].map(
        (name) => `font-${name}`,
      ),
      split: splitFont,
    },
    "font-variant": {
      longhands: ["font-variant-caps", "font-variant-ligatures"],
      split: (text) => [wordIn(text, CAPS, "normal"), wordIn(text, /^(none|no-common-ligatures)$/i, "normal")],
    },
    marker: { longhands: ["marker-start", "marker-mid", "marker-end"], split: (text) => [text, text, text] },
    mask: {
      longhands: ["mask-image", "mask-mode"],
      split: (text) => [wordIn(text, /^(url\(|none$)/i, ""), wordIn(text, /^(alpha|luminance)$/i, "match-source")],
    },
    background: {
      longhands: ["background-color", "background-image"],
      split: (text) => [
        wordsOf(text).findLast(toInk) ?? "transparent",
        wordIn(text, /^([a-z-]+-gradient|url)\(/i, "none"),
      ],
    },
    "text-decoration": {
      longhands: ["text-decoration-line", "text-decoration-style"],
      split: (text) =>
        text.includes(",") && !text.includes("(")
          ? undefined
          : [text, wordIn(text, /^(double|dotted|dashed|wavy)$/i, "solid")],
    },
  } satisfies Record<string, Shorthand>),
);
