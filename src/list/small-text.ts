// Which text is small and simple enough to be drawn from glyphs that were rasterized before.
import type { Commands } from "./commands.ts";
import { penReach } from "./extent.ts";
import type { RunShape } from "./glyphs.ts";
import { Command, Field } from "./layout.ts";
import type { Paint, Pen, Style } from "./style.ts";

/** In device pixels. Past this, filling the outline costs less than blending its box. */
const MAX_SIDE = 160;
/** Turned glyphs have phases both ways and are seldom used again, except in the small labels of an axis. */
const MAX_TURNED_SIDE = 32;
/** Bounds the masks that one call can make. */
const MAX_GLYPHS = 2048;
/** In device pixels: how far a stroke may reach from its outline, miters included. */
const MAX_PEN_REACH = 64;

/** The strokes of neighbours overlap, and only an opaque one looks the same when it is painted twice. */
function suitsStrokes(pen: Pen, paint: Paint, { globalAlpha, operator, transform }: Style): boolean {
  const isOpaque = paint.kind === "solid" && paint.color.alpha === 1 && globalAlpha === 1 && operator === "source-over";
  return isOpaque && pen.lineDash.length === 0 && penReach(pen, transform) <= MAX_PEN_REACH && transform.isInvertible;
}

export function isSmallText(run: RunShape, pen: Pen | null, paint: Paint, style: Style): boolean {
  // Squeezed text has a scale of its own, whose masks would not be used again.
  if (run.isExact || run.squeeze !== 1 || !style.antialias || (pen && !suitsStrokes(pen, paint, style))) return false;
  const { a, b, c, d } = style.transform;
  const mostSide = b === 0 && c === 0 ? MAX_SIDE : MAX_TURNED_SIDE;
  const largest = mostSide / Math.max(Math.abs(a) + Math.abs(c), Math.abs(b) + Math.abs(d));
  let count = 0;
  for (let i = 0; i < run.words.length; i++) {
    if (run.words[i].glyphSize > largest) return false;
    count += run.words[i].glyphs.length;
  }
  return count <= MAX_GLYPHS;
}

/** The indices, among its resources, of the runs that a list's plain commands draw. */
export function plainRunsOf({ headers, numbers, resources }: Commands<RunShape>): number[] {
  const indices: number[] = [];
  for (let at = 0; at < headers.length && indices.length < resources.runs.length; at += Field.Count) {
    const isText = headers[at + Field.Command] === Command.Glyphs;
    if (isText && headers[at + Field.IsPlain]) indices.push(numbers[headers[at + Field.Operands]]);
  }
  return indices;
}
