// Shapes a stretch of characters into clusters: the pieces that can be moved and turned one by one.
import { once } from "../../support/once.ts";
import { reportMissing } from "../../text/engine.ts";
import { readVerticalMetrics } from "../../text/files/vertical.ts";
import type { Glyph } from "../../text/glyphs/scaled-face.ts";
import { shapeWithFallback } from "../../text/layout/fallback.ts";
import { itemize } from "../../text/layout/items.ts";
import { lineExtent } from "../../text/layout/metrics.ts";
import type { FaceGlyph } from "../../text/layout/run.ts";
import { CURSIVE_SCRIPTS } from "../../text/layout/scripts.ts";
import type { Character, Span } from "./characters.ts";

const bidi = once(() => require("../../text/layout/bidi.ts") as typeof import("../../text/layout/bidi.ts"));

export interface Cluster {
  /** Of its first character. */
  readonly index: number;
  text: string;
  readonly span: Span;
  /** An odd one reads from right to left. */
  readonly level: number;
  /** Whether it stands upright in a vertical line. Its origin is then the middle of its top. */
  readonly isUpright: boolean;
  /** Those with ink, and the x and y of each. */
  readonly glyphs: Glyph[];
  readonly offsets: number[];
  advance: number;
  /** What `textLength` does: room before it, and a scale along the line. */
  gap: number;
  stretch: number;
}

/** Characters that are ordered together. */
export interface Passage {
  readonly characters: readonly Character[];
  /** The index of the first. */
  readonly first: number;
  readonly isRightToLeft: boolean;
  readonly isVertical: boolean;
  /** Gets the characters that no font has. */
  readonly missing: string[];
}

/** HarfBuzz looks no farther to either side. */
const CONTEXT = 5;
/** Shaping can take time in the square of a run's length, so a longer one ends at a space, or at twice this. */
const LONG_RUN = 512;
/** Such text all reads from left to right. */
const BEFORE_HEBREW = /^[\t-\u058f\u2010-\u2027\u2e80-\ud7ff\ufffc]*$/;
/** What UAX #50 does not turn on its side. A font has vertical forms of the brackets and dashes among these. */
const UPRIGHT = new RegExp(
  "^[§©®±¼-¾×÷\u1100-\u11ff\u1401-\u167f‖†‡‰‱※‼⁂⁇-⁉⁑\u2100\u2101\u2103-\u2109ℏℓ№℗℞-℣\u2150-\u2189∞∴∵\u2460-\u24ff" +
    "\u25a0-\u2619\u2620-\u2767\u2776-\u2793\u2b12-\u2b2f\u2b50-\u2b59\u2e80-\ua4cf\ua960-\ua97f\uac00-\ud7ff" +
    "\ue000-\ufaff\ufe10-\ufe1f\ufe30-\ufe48\ufe50-\ufe57\ufe59-\ufe62\ufe67-\ufe6f\uff01-\uff0c\uff0e-\uff1b" +
    "\uff1f-\uff60\uffe0-\uffe7\u{1f000}-\u{1f7ff}\u{1f900}-\u{1faff}\u{20000}-\u{3ffff}]",
  "u",
);
const CONTINUES = /^[\p{Mark}\u200d]/u;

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
    if (CONTROLS[span.style["unicode-bidi"]]) spans.push(span);
  return spans.reverse();
}

/** The embedding level of each character. */
function levelsOf({ characters, isRightToLeft }: Passage): number[] {
  let text = "";
  let open: Span[] = [];
  const offsets = characters.map((character, i) => {
    if (character.span !== characters[i - 1]?.span) {
      const spans = steeringSpans(character.span);
      const shared = open.findLastIndex((span, depth) => span === spans[depth]) + 1;
      for (const { style } of open.slice(shared).reverse()) text += CONTROLS[style["unicode-bidi"]]?.[2];
      for (const { style } of spans.slice(shared))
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

function standsUpright({ text, span: { style } }: Character): boolean {
  return style["text-orientation"] === "upright" || (style["text-orientation"] === "mixed" && UPRIGHT.test(text));
}

function emptyCluster(index: number, { text, span }: Character, level: number, isUpright: boolean): Cluster {
  return { index, text, span, level, isUpright, glyphs: [], offsets: [], advance: 0, gap: 0, stretch: 1 };
}

/** `shaped` runs from left to right. */
function addGlyphs(cluster: Cluster, shaped: readonly FaceGlyph[]): void {
  for (const { face, id, x, y, advance } of shaped) {
    const glyph = face.glyph(id);
    glyph.color?.decode();
    if (!glyph.bounds.isEmpty) {
      cluster.glyphs.push(glyph);
      cluster.offsets.push(cluster.advance + x * face.scale, -y * face.scale);
    }
    cluster.advance += advance * face.scale;
  }
}

/** Hangs a cluster from the middle of its top. In a font with no vertical metrics, it takes the height of a line. */
function standUp(cluster: Cluster, { face, id }: FaceGlyph): void {
  const { typeface, size } = face;
  const scale = size / typeface.unitsPerEm;
  const { bounds } = face.glyph(id);
  const { ascent, descent } = lineExtent(typeface);
  const own = readVerticalMetrics(typeface.tables, id, bounds.isEmpty ? 0 : -bounds.top / scale);
  const origin = own ? own.origin * scale : Math.round(ascent * scale);
  for (let i = 0; i < cluster.offsets.length; i++) cluster.offsets[i] += i % 2 === 0 ? -cluster.advance / 2 : origin;
  cluster.advance = own ? own.advance * scale : origin + Math.round(Math.abs(descent) * scale);
}

/** Adds the clusters of the characters from `from` up to `to`, which have one span, level and orientation. */
function shapeInto(
  clusters: Cluster[],
  passage: Passage,
  from: number,
  to: number,
  level: number,
  isUpright: boolean,
): void {
  const { characters, first, missing } = passage;
  const { span } = characters[from];
  const { font } = span.font;
  const isRightToLeft = level % 2 === 1 && !isUpright;
  const textOf = (start: number, end: number): string =>
    characters
      .slice(Math.max(start, 0), end)
      .map(({ text }) => text)
      .join("");
  // Letters join their neighbours in other spans, so the shaper sees those too.
  const [before, own] = [textOf(from - CONTEXT, from), textOf(from, to)];
  const text = before + own + textOf(to, to + CONTEXT);
  const indices: number[] = [];
  for (let i = from; i < to; i++) for (let unit = 0; unit < characters[i].text.length; unit++) indices.push(first + i);
  for (const { clusters: pieces, ...kind } of itemize(own, span.style["font-variant-emoji"])) {
    const moved = pieces.map(({ start, end }) => ({ start: start + before.length, end: end + before.length }));
    const shaped = shapeWithFallback(font, text, { ...kind, clusters: moved, isUpright }, isRightToLeft, missing);
    for (let start = 0, end = 1; start < shaped.length; start = end++) {
      const at = shaped[start].cluster;
      while (shaped[end]?.cluster === at) end++;
      const cluster = emptyCluster(indices[at - before.length], characters[from], level, isUpright);
      cluster.text = text.slice(at, shaped[end]?.cluster ?? moved[moved.length - 1].end);
      addGlyphs(cluster, isRightToLeft ? shaped.slice(start, end).reverse() : shaped.slice(start, end));
      if (isUpright) standUp(cluster, shaped[start]);
      const isSpace = cluster.text === " " || cluster.text === "\xa0";
      if (isSpace) cluster.advance += font.wordSpacing;
      if (isSpace || !CURSIVE_SCRIPTS.has(kind.script)) cluster.advance += font.letterSpacing;
      clusters.push(cluster);
    }
  }
}

/** In reading order. */
export function clustersOf(passage: Passage): Cluster[] {
  const { characters, first, isVertical } = passage;
  const levels = levelsOf(passage);
  const clusters: Cluster[] = [];
  for (let start = 0, end = 1; start < characters.length; start = end++) {
    const head = characters[start];
    if (head.isBlank) {
      clusters.push(emptyCluster(first + start, head, levels[start], false));
      continue;
    }
    const isUpright = isVertical && standsUpright(head);
    for (; levels[end] === levels[start] && end - start < 2 * LONG_RUN; end++) {
      const next = characters[end];
      if (next.span !== head.span || next.isBlank || (end - start > LONG_RUN && characters[end - 1].text === " "))
        break;
      if (isVertical && standsUpright(next) !== isUpright && !CONTINUES.test(next.text)) break;
    }
    shapeInto(clusters, passage, start, end, levels[start], isUpright);
  }
  return clusters;
}

/** From reading order to left to right, in place. */
export function inVisualOrder<Piece extends Pick<Cluster, "level">>(pieces: Piece[]): Piece[] {
  return pieces.some(({ level }) => level > 0) ? bidi().reorder(pieces) : pieces;
}

export function reportMissingIn(characters: readonly Character[], missing: string[]): void {
  const fonts = new Set(characters.map(({ span }) => span.font.font));
  for (const font of fonts) reportMissing(font, [{ words: [{ missing: missing.splice(0) }] }]);
}
