// Fills each line in turn with as many pieces as fit.
import { measure as measureLength } from "../style/values.ts";
import { frameOf } from "./frame.ts";
import { type Box, LAYOUT_UNIT } from "./model.ts";
import { Break, keepsSpaces, type Paragraph, type Piece, suffixOf, wraps } from "./paragraph.ts";

export interface Sized extends Piece {
  width: number;
}

export interface Line {
  /** In reading order, without the spaces that collapse at its end. */
  pieces: Sized[];
  /** With its indent, but not the spaces that hang past its end. */
  width: number;
  readonly indent: number;
  /** Whether it ends for lack of room. */
  readonly isWrapped: boolean;
}

export interface Measure {
  readonly room: number;
  /** What percentages are of. */
  readonly whole: number;
  /** The weakest opportunity to take. */
  readonly weakest: Break;
  widthOfAtom(box: Box): number;
}

/** Whether it may lie past the end of the line. */
function hangs({ kind, inline: { style } }: Piece): boolean {
  if (kind !== "space" && kind !== "tab") return false;
  return !keepsSpaces(style) || (wraps(style) && style["white-space-collapse"] === "preserve");
}

/** The side of its inline box that an edge is. */
export const sideOf = ({ kind, inline }: Piece): "left" | "right" =>
  (kind === "open") === (inline.style.direction === "rtl") ? "right" : "left";

function widthOf(piece: Piece, x: number, { whole, widthOfAtom }: Measure): number {
  const { kind, inline } = piece;
  if (kind === "text" || kind === "space") return piece.cluster?.advance ?? 0;
  if (kind === "atom") return widthOfAtom(piece.box as Box);
  if (kind === "open" || kind === "close") {
    const { margin, inset } = frameOf(inline.box.css, whole);
    return margin[sideOf(piece)] + inset[sideOf(piece)];
  }
  if (kind !== "tab") return 0;
  const space = inline.font.font.word(" ", false).advance;
  const stop = measureLength(inline.style["tab-size"], space);
  const left = stop > 0 ? stop - (x % stop) : 0;
  return left < space / 2 ? left + stop : left;
}

export const withWidth = (piece: Piece, width = piece.cluster?.advance ?? 0): Sized => ({ ...piece, width });

const hyphenAfter = (piece: Piece | undefined): Sized[] =>
  piece?.cluster?.text.endsWith("\xad")
    ? suffixOf("-", piece.inline, piece.level).map((hyphen) => withWidth(hyphen))
    : [];

const hasInk = ({ kind }: Piece): boolean => kind === "text" || kind === "atom";

/** The pieces of the line that starts at `start`, and whether it wraps. */
function fill(all: readonly Piece[], start: number, indent: number, measure: Measure): [Sized[], boolean] {
  // A diagram's box is exactly as wide as a browser found its label, which lets a line be one unit too wide.
  const room = measure.room + LAYOUT_UNIT;
  const pieces: Sized[] = [];
  let [used, allowed, lastResort, hasContent] = [indent, 0, 0, false];
  for (let at = start; at < all.length; at++) {
    const piece = all[at];
    if (hasContent && piece.breaks === Break.Allowed) {
      const [hyphen] = hyphenAfter(all[at - 1]);
      if (!hyphen || allowed === 0 || used + hyphen.width <= room) allowed = pieces.length;
    } else if (hasContent && piece.breaks >= measure.weakest) lastResort = pieces.length;
    const width = widthOf(piece, used, measure);
    used += width;
    const end = used > room && !hangs(piece) && (width > 0 || hasInk(piece)) ? allowed || lastResort : 0;
    if (end > 0) return [pieces.slice(0, end), true];
    pieces.push(withWidth(piece, width));
    hasContent ||= piece.cluster !== undefined;
    if (piece.kind !== "break") continue;
    while (all[++at]?.kind === "close") pieces.push(withWidth(all[at], widthOf(all[at], used, measure)));
    break;
  }
  return [pieces, false];
}

export function breakLines({ root, pieces: all }: Paragraph, measure: Measure): Line[] {
  const lines: Line[] = [];
  for (let start = 0; start < all.length; ) {
    const indent = start === 0 ? measureLength(root.style["text-indent"], measure.whole) : 0;
    const [pieces, isWrapped] = fill(all, start, indent, measure);
    start += pieces.length;
    if (isWrapped) pieces.push(...hyphenAfter(pieces.at(-1)));
    const last = pieces.findLastIndex((piece) => piece.cluster && piece.kind !== "break" && !hangs(piece));
    const isTrailing = (piece: Piece, i: number): boolean => i > last && hangs(piece);
    const kept = pieces.filter((piece, i) => !isTrailing(piece, i) || keepsSpaces(piece.inline.style));
    let [width, hanging] = [indent, 0];
    for (const [i, piece] of pieces.entries()) {
      if (!isTrailing(piece, i)) width += piece.width;
      else if (keepsSpaces(piece.inline.style)) hanging += piece.width;
    }
    // Before a line feed, kept spaces hang only as far as they do not fit.
    if (!isWrapped) width += Math.max(Math.min(hanging, measure.room - width), 0);
    lines.push({ pieces: kept, width, indent, isWrapped });
  }
  return lines;
}
