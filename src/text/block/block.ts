// A block is the lines of one call, each in its place. Without `textWrap`, there is just one.
import { Bounds } from "../../geometry/bounds.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Path } from "../../geometry/path.ts";
import type { Font } from "../layout/font.ts";
import { checkLength, type Line, layOut, lineOf } from "../layout/line.ts";
import { alignmentOffset, inkOf, type Measurements, measurementsOf } from "../layout/metrics.ts";
import type { TextStyle } from "../style.ts";
import { Paragraph, type Span } from "./paragraph.ts";
import { roomOf } from "./spacing.ts";
import { fits, truncate, wrap } from "./wrap.ts";

export interface BlockLine extends Line {
  /** What it shows, with any hyphen or ellipsis. */
  readonly text: string;
  readonly startIndex: number;
  readonly endIndex: number;
  /** Its left end, from the point that `textAlign` chooses. */
  readonly x: number;
  /** Its baseline, below the first line's. */
  readonly y: number;
  /** The horizontal scale. `width` is the one after it. */
  readonly squeeze: number;
}

/** A line of a paragraph that starts at `offset` in the whole text. */
interface Row {
  readonly paragraph: Paragraph;
  readonly offset: number;
  span: Span;
  /** Whether the width ended it. */
  isFull: boolean;
}

/** A paragraph, and the line feed or other break that Unicode requires after it. */
const PARAGRAPH = /([^\n-\r\x85\u2028\u2029]*)(\r\n|.|$)/gs;

function* rowsOf(font: Font, text: string, width: number, isRightToLeft: boolean): Generator<Row> {
  for (const { 1: source, 2: ending, index: offset } of text.matchAll(PARAGRAPH)) {
    const paragraph = new Paragraph(font, source, isRightToLeft);
    const { end } = paragraph.span(0, source.length);
    for (const span of wrap(paragraph, width)) yield { paragraph, offset, span, isFull: span.end < end };
    if (!ending) return;
  }
}

function clampedRows(font: Font, text: string, width: number, { direction, lineClamp }: TextStyle): Row[] {
  const rows: Row[] = [];
  for (const row of rowsOf(font, text, width, direction === "rtl")) {
    if (rows.push(row) !== lineClamp) continue;
    if (/\S/.test(text.slice(row.offset + row.span.end))) {
      row.span = truncate(row.paragraph, row.span, width);
      row.isFull = false;
    }
    break;
  }
  return rows;
}

function justified(line: Line, width: number, { wordSpacing }: Font): Line {
  const spaces = line.words.filter(({ text }) => text === " ").length;
  if (spaces === 0 || line.width >= width) return line;
  const extra = (width - line.width) / spaces;
  return lineOf(
    line.words.map((word) =>
      word.text === " " ? { ...word, advance: word.advance + extra, wordSpacing: wordSpacing + extra } : word,
    ),
  );
}

/** `blank` is how much of the line's right end may stick out of `limit`. */
function place(
  { words, width }: Line,
  limit: number,
  blank: number,
  style: TextStyle,
): Pick<BlockLine, "words" | "width" | "x" | "squeeze"> {
  const squeeze = width - blank > limit ? limit / (width - blank) : 1;
  const shown = Math.min(width, limit);
  return { words, width: shown, x: 0 - alignmentOffset(shown, style), squeeze };
}

/** `width` is at least 0, and may be infinite. */
export function layOutBlock(font: Font, text: string, width: number, style: TextStyle): BlockLine[] {
  if (!style.wraps) {
    const line = place(layOut(font, text, style.direction === "rtl"), width, 0, style);
    return [{ ...line, text, startIndex: 0, endIndex: text.length, y: 0 }];
  }
  checkLength(text);
  let bottom: number | undefined;
  return clampedRows(font, text, width, style).map(({ paragraph, offset, span, isFull }) => {
    const plain = paragraph.layOut(span);
    const line = style.isJustified && isFull ? justified(plain, width, font) : plain;
    // A line that fits only with a page's kerning is squeezed by that little. One character may be too wide for any line.
    const isTight = line.width > width && fits(paragraph, span, width);
    const placed = isTight ? place(line, width, paragraph.blankAtEnd(span), style) : place(line, Infinity, 0, style);
    const { ascent, descent } = roomOf(font, line);
    const y = bottom === undefined ? 0 : bottom + ascent;
    bottom = y + descent;
    return { ...placed, text: paragraph.textOf(span), startIndex: offset + span.start, endIndex: offset + span.end, y };
  });
}

const matrixOf = ({ x, y, squeeze }: BlockLine): Matrix => new Matrix(squeeze, 0, 0, 1, x, y);

export interface LineMeasurements {
  /** Its ink is measured from the block's point, and its font's baselines from its own. */
  readonly measurements: Measurements;
  readonly baseline: number;
  readonly startIndex: number;
  readonly endIndex: number;
}

export function measureBlock(
  font: Font,
  lines: readonly BlockLine[],
  style: TextStyle,
): [Measurements, LineMeasurements[]] {
  const all = new Bounds();
  let widest = 0;
  const measured = lines.map((line) => {
    const { width, y, startIndex, endIndex } = line;
    const ink = inkOf(line).through(matrixOf(line));
    all.add(ink);
    widest = Math.max(widest, width);
    return { measurements: measurementsOf(width, ink, 0, font.metrics, style), baseline: y, startIndex, endIndex };
  });
  return [measurementsOf(widest, all.isEmpty ? all.set(0, 0, 0, 0) : all, 0, font.metrics, style), measured];
}

/** The glyphs that `fillText` would draw at (0, 0). A colour glyph has no outline. */
export function outlineBlock(font: Font, lines: readonly BlockLine[], style: TextStyle): Path {
  const path = new Path();
  for (const line of lines) {
    const placement = matrixOf(line).offset(0, font.metrics.baselines[style.baseline]);
    let left = 0;
    for (const { glyphs, positions, advance } of line.words) {
      glyphs.forEach(({ outline }, i) => {
        path.addPath(outline, placement.translate(left + positions[2 * i], positions[2 * i + 1]));
      });
      left += advance;
    }
  }
  return path;
}
