// CSS Text 4, "Fullwidth Punctuation Collapsing", which browsers do by default. CJK brackets and
// stops are half blank, and where two meet, one loses its blank half.
import type { ScaledFace } from "../glyphs/scaled-face.ts";
import { type ShapingOptions, shape } from "../harfbuzz/shape.ts";

type Kind = "opening" | "closing" | "middle" | "narrow-opening" | "narrow-closing" | "other";

const FULL_WIDTH = /[\u3000-\u301f\uff08-\uff60]/;
/** Where these sit in their square depends on the font and the language. */
const VARIABLE = "、。，．：；‘“’”";
const KINDS: [Kind, string][] = [
  ["opening", "〈《「『【〔〖〘〚〝（［｛｟"],
  ["closing", "〉》」』】〕〗〙〛〞〟）］｝｠、。，．"],
  ["middle", "·‧\u3000・"],
  ["narrow-opening", "([{｢‘“"],
  ["narrow-closing", ")]}｣’”"],
];

const TRIMS_OPENING_AFTER: Kind[] = ["opening", "middle", "closing", "narrow-opening"];
const TRIMS_CLOSING_BEFORE: Kind[] = ["closing", "middle", "narrow-closing"];

function kindOf(character: string | undefined, face: ScaledFace, options: ShapingOptions): Kind {
  if (character === undefined) return "other";
  const [glyph] = VARIABLE.includes(character) ? shape(face, character, 0, 1, options) : [];
  if (!glyph?.id || glyph.advance * face.scale < 0.9 * face.size) {
    return KINDS.find(([, members]) => members.includes(character))?.[0] ?? "other";
  }
  const { left, right } = face.glyph(glyph.id).bounds;
  return right <= face.size / 2 ? "closing" : left >= face.size / 2 ? "opening" : "middle";
}

/** Where, from `start` to `end`, the font's half-width forms are wanted. */
export function findHalfWidths(
  face: ScaledFace,
  text: string,
  start: number,
  end: number,
  options: ShapingOptions,
): number[] {
  if (!FULL_WIDTH.test(text.slice(start, end)) || !face.typeface.hasFeature("halt")) return [];
  const kinds = Array.from({ length: end - start + 2 }, (_, i) => kindOf(text[start - 1 + i], face, options));
  return kinds.slice(1, -1).flatMap((kind, i) => {
    const isTrimmed =
      (kind === "opening" && TRIMS_OPENING_AFTER.includes(kinds[i])) ||
      (kind === "closing" && TRIMS_CLOSING_BEFORE.includes(kinds[i + 2]));
    return isTrimmed ? start + i : [];
  });
}
