// The format of a box that holds lines: where each of them lies, and what is done to one that is too long or too short.
import { inVisualOrder } from "../text/clusters.ts";
import { breakLines, type Line, withWidth } from "./breaking.ts";
import { frameOf } from "./frame.ts";
import type { Format, Layout } from "./layout.ts";
import { LineBox } from "./line-box.ts";
import {
  type Adrift,
  type Box,
  clips,
  type Fragment,
  inLayoutUnits,
  LAYOUT_UNIT,
  largest,
  type Part,
} from "./model.ts";
import { Break, type Inline, keepsSpaces, type Paragraph, paragraphOf, suffixOf } from "./paragraph.ts";

const IDEOGRAPH = /^[\u2e80-\u9fff\uf900-\ufaff\uff00-\uff60]/;

/** Null if it has only the white space between blocks. */
function paragraphIn(box: Box, layout: Layout): Paragraph | null {
  const keeps = keepsSpaces(box.style) || box.style["white-space-collapse"] === "preserve-breaks";
  const isEmpty = box.items.every((item) =>
    item.kind === "open" || item.kind === "close"
      ? item.isCut || frameOf(item.box.css, 1).across === 0
      : item.kind === "text" && !keeps && !/[^ \t\n\r]/.test(item.text),
  );
  const paragraph = isEmpty ? null : layout.remembered(box, "paragraph", () => paragraphOf(box, layout.scope));
  layout.spend(box.items.length + (paragraph?.pieces.length ?? 0));
  return paragraph;
}

/** Drops what has to go from the end of a line, but never its first character. */
function endInEllipsis(line: Line, root: Inline, room: number): void {
  const ellipsis = suffixOf("…", root, +(root.style.direction === "rtl")).map((piece) => withWidth(piece));
  line.width += ellipsis[0]?.width ?? 0;
  const first = line.pieces.findIndex(({ cluster }) => cluster);
  while (line.width > room + LAYOUT_UNIT && line.pieces.length > first + 1) line.width -= line.pieces.pop()?.width ?? 0;
  line.pieces.push(...ellipsis);
}

function justify(line: Line, room: number): void {
  const last = line.pieces.findLastIndex(({ kind }) => kind === "text" || kind === "atom");
  const gaps = line.pieces.filter(
    ({ kind, cluster }, i) =>
      i < last && (kind === "space" || cluster?.text === "\xa0" || IDEOGRAPH.test(cluster?.text ?? "")),
  );
  if (gaps.length === 0 || line.width >= room) return;
  for (const piece of gaps) piece.width += (room - line.width) / gaps.length;
  line.width = room;
}

/** Where the line's leftmost piece starts. One that is too long sticks out at its end. */
function align(line: Line, { style }: Inline, room: number): number {
  const [usual, last] = [style["text-align"].replace("-webkit-", ""), style["text-align-last"]];
  const alignment = line.isWrapped ? usual : last !== "auto" ? last : usual.replace("justify", "start");
  if (alignment === "justify") justify(line, room);
  const isRightToLeft = style.direction === "rtl";
  const isAtEnd = alignment === "end" || alignment === (isRightToLeft ? "left" : "right");
  const free = Math.max(room - line.width, 0);
  const start = line.indent + (alignment === "center" ? inLayoutUnits(free / 2) : isAtEnd ? free : 0);
  return isRightToLeft ? line.pieces.reduce((left, { width }) => left - width, room - start) : start;
}

export const LINES: Format = {
  measure(box, layout) {
    const paragraph = paragraphIn(box, layout);
    const widest = (room: number, bound: "least" | "most"): number => {
      const widthOfAtom = (atom: Box): number => layout.outerWidthsOf(atom)[bound];
      const lines = paragraph ? breakLines(paragraph, { room, whole: 0, weakest: Break.Anywhere, widthOfAtom }) : [];
      return Math.ceil(largest(lines.map(({ width }) => width)) / LAYOUT_UNIT) * LAYOUT_UNIT;
    };
    return { least: widest(0, "least"), most: widest(Infinity, "most") };
  },

  arrange(box, inside, layout) {
    const paragraph = paragraphIn(box, layout);
    const [parts, adrift]: [Part[], Adrift[]] = [[], []];
    if (!paragraph) return { height: 0, parts, adrift, isHollow: true };
    const { root } = paragraph;
    const room = inside.width;
    const fragmentOf = (atom: Box): Fragment => layout.layOut(atom, inside, layout.widthOf(atom, inside, room, true));
    const widthOfAtom = (atom: Box): number => {
      const { width, frame } = fragmentOf(atom);
      return frame.margin.left + width + frame.margin.right;
    };
    const lines = breakLines(paragraph, { room, whole: room, weakest: Break.ForOverflow, widthOfAtom });
    const clamp = box.style.display.startsWith("-webkit-") ? (box.css["-webkit-line-clamp"] ?? Infinity) : Infinity;
    const shortens = box.css["text-overflow"] === "ellipsis" && clips(box);
    let [height, firstBaseline, lastBaseline]: [number, number?, number?] = [0];
    for (const [i, line] of lines.slice(0, clamp).entries()) {
      if ((i + 1 === clamp && lines.length > clamp) || (shortens && line.width > room + LAYOUT_UNIT))
        endInEllipsis(line, root, room);
      const left = align(line, root, room);
      const placed = new LineBox({ root, pieces: inVisualOrder(line.pieces), left, top: height, room, fragmentOf });
      layout.spend(line.pieces.length + 4 * placed.boxCount);
      for (const positioned of placed.adrift) adrift.push(positioned);
      if (placed.isEmpty) continue;
      for (const part of placed.parts()) parts.push(part);
      height += placed.height;
      firstBaseline ??= placed.baseline;
      lastBaseline = placed.baseline;
    }
    return { height, parts, adrift, firstBaseline, lastBaseline, isHollow: firstBaseline === undefined };
  },
};
