// Shapes a stretch of characters into clusters: the pieces that SVG can move and turn one by one.
import type { Glyph } from "../../list/glyphs.ts";
import { once } from "../../support/once.ts";
import { shapeWithFallback } from "../../text/layout/fallback.ts";
import { itemize } from "../../text/layout/items.ts";
import { CURSIVE_SCRIPTS } from "../../text/layout/scripts.ts";
import type { Character, Span } from "./characters.ts";

const bidi = once(() => require("../../text/layout/bidi.ts") as typeof import("../../text/layout/bidi.ts"));

export interface Cluster {
  /** Of its first character. */
  readonly index: number;
  text: string;
  readonly span: Span;
  readonly isRightToLeft: boolean;
  /** Those with ink, and the x and y of each. */
  readonly glyphs: Glyph[];
  readonly offsets: number[];
  advance: number;
  /** What `textLength` does: room before it, and a scale along the line. */
  gap: number;
  stretch: number;
}

interface Line {
  readonly characters: readonly Character[];
  readonly first: number;
  readonly missing: string[];
}

/** HarfBuzz looks no farther to either side. */
const CONTEXT = 5;
/** Such text all reads from left to right. */
const BEFORE_HEBREW = /^[ -\u058f]*$/;

/** The controls of UAX #9 that each value of `unicode-bidi` stands for: left to right, right to left, and the end. */
const CONTROLS: Record<string, readonly string[] | undefined> = {
  embed: ["\u202a", "\u202b", "\u202c"],
  isolate: ["\u2066", "\u2067", "\u2069"],
  plaintext: ["\u2068", "\u2068", "\u2069"],
  "bidi-override": ["\u202d", "\u202e", "\u202c"],
  "isolate-override": ["\u2066\u202d", "\u2067\u202e", "\u202c\u2069"],
};

/** The spans around a character that steer the bidi algorithm, outermost first. */
function steeringSpans(innermost: Span): Span[] {
  const spans: Span[] = [];
  for (let span: Span | null = innermost; span; span = span.parent)
    if (CONTROLS[span.style["unicode-bidi"]]) spans.unshift(span);
  return spans;
}

/** The embedding level of each character. */
function levelsOf(characters: readonly Character[], isRightToLeft: boolean): number[] {
  let text = "";
  let open: Span[] = [];
  const offsets = characters.map((character, i) => {
    if (character.span !== characters[i - 1]?.span) {
      const spans = steeringSpans(character.span);
      for (const { style } of open.filter((span) => !spans.includes(span)).reverse())
        text += CONTROLS[style["unicode-bidi"]]?.[2];
      for (const { style } of spans.filter((span) => !open.includes(span)))
        text += CONTROLS[style["unicode-bidi"]]?.[+(style.direction === "rtl")];
      open = spans;
    }
    text += character.text;
    return text.length - character.text.length;
  });
  if (!isRightToLeft && BEFORE_HEBREW.test(text)) return offsets.fill(0);
  const levels = bidi().resolveLevels(text, isRightToLeft);
  return offsets.map((offset) => levels[offset]);
}

/** The characters from `from` up to `to`, of one span and direction, from left to right. */
function shape(line: Line, from: number, to: number, isRightToLeft: boolean): Cluster[] {
  const { span } = line.characters[from];
  const { font } = span.font;
  const textOf = (start: number, end: number): string =>
    line.characters
      .slice(Math.max(start, 0), end)
      .map(({ text }) => text)
      .join("");
  // Letters join their neighbours in other spans, so the shaper sees those too.
  const [before, own] = [textOf(from - CONTEXT, from), textOf(from, to)];
  const text = before + own + textOf(to, to + CONTEXT);
  const indices = line.characters.slice(from, to).flatMap((character, i) => (character.text.length > 1 ? [i, i] : i));
  const clusters: Cluster[] = [];
  for (const { clusters: pieces, ...kind } of itemize(own)) {
    const item = {
      ...kind,
      clusters: pieces.map(({ start, end }) => ({ start: start + before.length, end: end + before.length })),
    };
    const shaped = shapeWithFallback(font, text, item, isRightToLeft, line.missing);
    for (let start = 0, end = 1; start < shaped.length; start = end++) {
      const at = shaped[start].cluster;
      while (shaped[end]?.cluster === at) end++;
      const cluster: Cluster = {
        index: line.first + from + indices[at - before.length],
        text: text.slice(at, shaped[end]?.cluster ?? item.clusters[item.clusters.length - 1].end),
        span,
        isRightToLeft,
        ...{ glyphs: [], offsets: [], advance: 0, gap: 0, stretch: 1 },
      };
      for (let i = 0; i < end - start; i++) {
        const { face, id, x, y, advance } = shaped[isRightToLeft ? end - 1 - i : start + i];
        const glyph = face.glyph(id);
        glyph.color?.decode();
        if (!glyph.bounds.isEmpty) {
          cluster.glyphs.push(glyph);
          cluster.offsets.push(cluster.advance + x * face.scale, -y * face.scale);
        }
        cluster.advance += advance * face.scale;
      }
      const isSpace = cluster.text === " " || cluster.text === "\xa0";
      if (isSpace) cluster.advance += font.wordSpacing;
      if (isSpace || !CURSIVE_SCRIPTS.has(item.script)) cluster.advance += font.letterSpacing;
      clusters.push(cluster);
    }
  }
  return isRightToLeft ? clusters.reverse() : clusters;
}

/** From left to right. `first` is the index of the first character, and those that no font has are added to `missing`. */
export function clustersOf(
  characters: readonly Character[],
  first: number,
  isRightToLeft: boolean,
  missing: string[],
): Cluster[] {
  const levels = levelsOf(characters, isRightToLeft);
  const runs: { readonly level: number; readonly clusters: Cluster[] }[] = [];
  for (let start = 0, end = 1; end <= characters.length; end++) {
    if (levels[end] === levels[start] && characters[end].span === characters[start].span) continue;
    const level = levels[start];
    runs.push({ level, clusters: shape({ characters, first, missing }, start, end, level % 2 === 1) });
    start = end;
  }
  if (runs.some(({ level }) => level > 0)) bidi().reorder(runs);
  return runs.flatMap(({ clusters }) => clusters);
}
