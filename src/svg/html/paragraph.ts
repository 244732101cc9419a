// A box's inline content as a row of pieces, each shaped once: what every width that is tried then shares.
import { once } from "../../support/once.ts";
import { roomOf } from "../../text/block/spacing.ts";
import { checkLimit } from "../limits.ts";
import { fontsOf, type Scope } from "../resolve/scope.ts";
import type { Style } from "../style/properties.ts";
import { changed } from "../style/store.ts";
import { measure } from "../style/values.ts";
import type { Character, Span } from "../text/characters.ts";
import { type Cluster, clustersOf, reportMissingIn } from "../text/clusters.ts";
import { transformed } from "../text/transform.ts";
import type { Element } from "../xml/document.ts";
import { type Box, inLayoutUnits } from "./model.ts";

const opportunities = once(
  () => require("../../text/block/opportunities.ts") as typeof import("../../text/block/opportunities.ts"),
);

/** An inline box, or the one that CSS puts around all of a paragraph. */
export interface Inline extends Span {
  readonly box: Box;
  readonly parent: Inline | null;
  readonly depth: number;
  /** How far its line height reaches above and below its baseline. */
  readonly ascent: number;
  readonly descent: number;
}

/** Whether a line may end before a piece. */
export enum Break {
  Never,
  /** If the word would overflow. */
  ForOverflow,
  /** The same, but it also counts towards the narrowest width. */
  Anywhere,
  Allowed,
}

export interface Piece {
  readonly kind: "text" | "space" | "tab" | "break" | "atom" | "adrift" | "open" | "close";
  /** What it is in, or what it opens or closes. */
  readonly inline: Inline;
  readonly cluster?: Cluster;
  /** Of an atom or of what is adrift. */
  readonly box?: Box;
  level: number;
  breaks: Break;
}

export interface Paragraph {
  readonly root: Inline;
  readonly pieces: readonly Piece[];
}

const OBJECT = "\ufffc";

export const wraps = (style: Style): boolean => style["text-wrap-mode"] === "wrap";
export const keepsSpaces = ({ "white-space-collapse": rule }: Style): boolean =>
  rule === "preserve" || rule === "break-spaces";

function inlineOf(box: Box, style: Style, parent: Inline | null, scope: Scope): Inline {
  const font = fontsOf(scope.pass).fontOf(style);
  const lineHeight = style["line-height"];
  let { ascent, descent } = lineHeight === null ? roomOf(font.font, { words: [] }) : font.font.metrics;
  if (lineHeight !== null) {
    const height = inLayoutUnits(measure(lineHeight, style["font-size"]));
    // Chromium gives the odd pixel of the leading to the bottom.
    ascent += Math.floor((height - ascent - descent) / 2);
    descent = height - ascent;
  }
  const span = { element: (box.element ?? box.owner) as Element, style, font, drop: 0, track: null, start: 0, end: 0 };
  return { ...span, box, parent, depth: parent ? parent.depth + 1 : 0, ascent, descent };
}

/** The characters, with their white space processed by CSS Text 3, and the pieces that are no character. */
function gather(box: Box, root: Inline, scope: Scope) {
  const characters: Character[] = [];
  /** By the index of the character that they come before. */
  const between = new Map<number, Piece[]>();
  const atoms = new Map<number, Box>();
  let inline = root;
  /** Whether a space here would collapse. */
  let isSpaced = true;
  const addBlank = (text: string): void => {
    characters.push({ text, span: inline, isBlank: true });
    isSpaced = text === "\n";
  };
  const addPiece = (kind: Piece["kind"], held?: Box): void => {
    const piece = { kind, inline, box: held, level: 0, breaks: Break.Never };
    if (!between.get(characters.length)?.push(piece)) between.set(characters.length, [piece]);
  };
  const addText = (source: string): void => {
    const { style } = inline;
    const [keeps, keepsBreaks] = [keepsSpaces(style), style["white-space-collapse"] === "preserve-breaks"];
    scope.pass.host.budget.spend("characters", source.length);
    for (const text of transformed(source, style, characters.at(-1)?.text ?? " ")) {
      const isSpace = text === " " || text === "\n" || text === "\t" || text === "\r";
      if ((text === "\n" && (keeps || keepsBreaks)) || (text === "\t" && keeps)) addBlank(text);
      else if (text === "\xad" && style.hyphens === "none") continue;
      else if (!isSpace || keeps || !isSpaced) {
        characters.push({ text: isSpace ? " " : text, span: inline });
        isSpaced = isSpace && !keeps;
      }
    }
    checkLimit("textLength", characters.length);
  };
  for (const item of box.items) {
    if (item.kind === "text") addText(item.text);
    else if (item.kind === "break") addBlank("\n");
    else if (item.kind === "adrift") addPiece("adrift", item.box);
    else if (item.kind === "atom") {
      atoms.set(characters.length, item.box);
      addBlank(OBJECT);
    } else if ("isCut" in item) {
      if (item.kind === "open") inline = inlineOf(item.box, item.box.style, inline, scope);
      if (!item.isCut) addPiece(item.kind);
      if (item.kind === "close") inline = inline.parent as Inline;
    }
  }
  return { characters, between, atoms };
}

/** What the line breaker is to take a character for. It has the same length. */
function standInFor({ text, span: { style } }: Character): string {
  if (text === "\n" || text === "\t") return " ";
  const rule = style["word-break"];
  if ((rule !== "break-all" && rule !== "keep-all") || !/[\p{L}\p{N}]/u.test(text)) return text;
  return (rule === "break-all" ? "字" : "a").repeat(text.length);
}

function commonAncestor(first: Inline, second: Inline): Inline {
  let [a, b] = [first, second];
  while (a !== b) {
    if (a.depth >= b.depth) a = a.parent as Inline;
    else b = b.parent as Inline;
  }
  return a;
}

/** For each character, whether a line may end before it. */
function breaksOf(characters: readonly Character[], language: string): Break[] {
  if (characters.length < 2 || !characters.some(({ span }) => wraps(span.style) || span.parent)) return [];
  const allowed = once(() => new Set(opportunities().findOpportunities(characters.map(standInFor).join(""), language)));
  let offset = 0;
  return characters.map(({ text, span }, i) => {
    const [before, at] = [characters[i - 1], offset];
    offset += text.length;
    if (!before) return Break.Never;
    const isAfterSpace = before.text === " " || before.text === "\t";
    const { style } =
      isAfterSpace && wraps(before.span.style) ? before.span : commonAncestor(before.span as Inline, span as Inline);
    if (!wraps(style) || text === "\n") return Break.Never;
    const breaksSpaces = isAfterSpace && before.span.style["white-space-collapse"] === "break-spaces";
    const isByObject = text !== " " && (text === OBJECT || before.text === OBJECT);
    if (breaksSpaces || isByObject || style["line-break"] === "anywhere" || allowed().has(at)) return Break.Allowed;
    if (text === " " && style["white-space-collapse"] !== "break-spaces") return Break.Never;
    if (style["overflow-wrap"] === "anywhere" || style["word-break"] === "break-word") return Break.Anywhere;
    return style["overflow-wrap"] === "break-word" ? Break.ForOverflow : Break.Never;
  });
}

const KINDS: Record<string, Piece["kind"] | undefined> = {
  " ": "space",
  "\t": "tab",
  "\n": "break",
  "\u3000": "space",
};

export function paragraphOf(box: Box, scope: Scope): Paragraph {
  const overrides = box.style["unicode-bidi"].includes("override");
  const root = inlineOf(
    box,
    overrides || box.style["unicode-bidi"] === "normal" ? box.style : changed(box.style, { "unicode-bidi": "normal" }),
    null,
    scope,
  );
  const { characters, between, atoms } = gather(box, root, scope);
  const missing: string[] = [];
  const isRightToLeft = box.style.direction === "rtl";
  const clusters = clustersOf({ characters, first: 0, isRightToLeft, isVertical: false, missing });
  reportMissingIn(characters, missing);
  const breaks = breaksOf(characters, box.style.lang);

  const pieces: Piece[] = [];
  let done = 0;
  /** Adds what lies before a character. What closes there stays with the line that ends, and the rest goes on. */
  const catchUp = (index: number, level: number): Piece | undefined => {
    let first: Piece | undefined;
    for (; done <= index; done++) {
      for (const piece of between.get(done) ?? []) {
        piece.level = piece.kind === "close" ? (pieces.at(-1)?.level ?? level) : level;
        if (piece.kind === "open") first ??= piece;
        pieces.push(piece);
      }
    }
    return first;
  };
  for (const cluster of clusters) {
    const { index, level } = cluster;
    const opening = catchUp(index, level);
    const atom = atoms.get(index);
    const kind = atom ? "atom" : (KINDS[characters[index].text] ?? "text");
    const piece: Piece = { kind, inline: cluster.span as Inline, cluster, box: atom, level, breaks: Break.Never };
    // A character with no glyph, such as a zero-width space, may lead the cluster.
    (opening ?? piece).breaks = Math.max(
      breaks[index] ?? 0,
      /^[\u200b\xad]./.test(cluster.text) ? (breaks[index + 1] ?? 0) : 0,
    );
    pieces.push(piece);
  }
  catchUp(characters.length, +isRightToLeft);
  return { root, pieces };
}

/** A hyphen or an ellipsis, to end a line with. */
export function suffixOf(text: string, inline: Inline, level: number): Piece[] {
  const passage = {
    characters: [{ text, span: inline }],
    first: 0,
    isRightToLeft: false,
    isVertical: false,
    missing: [],
  };
  return clustersOf(passage).map((cluster) => ({
    kind: "text",
    inline,
    cluster: { ...cluster, level },
    level,
    breaks: Break.Never,
  }));
}
