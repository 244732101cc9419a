// The way a string becomes a glyph run:
//   1. resolveFont  the drawing state's font, as faces from the registry    layout/font.ts, registry/
//   2. layOut       bidi runs, then words, each shaped once and kept        layout/line.ts, harfbuzz/
// Several lines, and decorations, take the longer way through block/.
import type { Path } from "../geometry/path.ts";
import type { Backend } from "../list/backend.ts";
import type { Paint, Pen, Style } from "../list/style.ts";
import { once } from "../support/once.ts";
import type { LineMeasurements } from "./block/block.ts";
import { type Font, resolveFont } from "./layout/font.ts";
import { type Line, layOut } from "./layout/line.ts";
import { alignmentOffset, inkOf, type Measurements, measurementsOf } from "./layout/metrics.ts";
import { settings } from "./settings.ts";
import type { TextStyle } from "./style.ts";

export { parseFeatureSettings, parseSources, parseVariationSettings } from "../css/font-descriptors.ts";
export { parseFont } from "../css/font-shorthand.ts";
export { parseTextDecoration } from "../css/text-decoration.ts";
export { openTypefaces } from "./files/typeface.ts";
export { parseDescriptor } from "./registry/descriptors.ts";
export { describeFace, isInRanges } from "./registry/face.ts";
export { matchFaces } from "./registry/matching.ts";
export { addFace, allFaces, findFamily, findLocalTypeface, removeFace } from "./registry/registry.ts";

const blocks = once(() => require("./block/index.ts") as typeof import("./block/index.ts"));

export interface TextDrawing {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  /** Positive; infinite for no limit. */
  readonly maxWidth: number;
  readonly paint: Paint;
  /** Null to fill. */
  readonly pen: Pen | null;
}

export function drawText(backend: Backend, drawing: TextDrawing, textStyle: TextStyle, style: Style): void {
  const font = resolveFont(textStyle);
  const { text, pen, paint, maxWidth } = drawing;
  const y = drawing.y + font.metrics.baselines[textStyle.baseline];
  const { size } = font;
  const isExact = textStyle.drawsPaths;
  if (textStyle.wraps || textStyle.decoration?.lines.length) {
    const lines = blocks().layOutBlock(font, text, maxWidth, textStyle);
    lines.forEach(decodeColorGlyphs);
    const runs = lines.map((line) => ({
      ...line,
      x: drawing.x + line.x,
      y: y + line.y,
      size,
      isExact,
      request: textStyle,
    }));
    blocks().drawBlock(backend, { font, runs, paint, pen }, textStyle, style);
    reportMissing(font, lines);
    return;
  }
  const line = layOut(font, text, textStyle.direction === "rtl");
  const squeeze = line.width > maxWidth ? maxWidth / line.width : 1;
  const x = drawing.x - alignmentOffset(line.width, textStyle) * squeeze;
  decodeColorGlyphs(line);
  backend.glyphs({ text, words: line.words, x, y, squeeze, size, isExact, request: textStyle }, pen, paint, style);
  reportMissing(font, [line]);
}

/** A back end may draw later, and a damaged picture is this call's error. */
function decodeColorGlyphs({ words }: Line): void {
  for (const word of words) if (word.hasColor) for (const { color } of word.glyphs) color?.decode();
}

/** As one line, whatever the style. */
export function measureText(text: string, textStyle: TextStyle): Measurements {
  const font = resolveFont(textStyle);
  const line = layOut(font, text, textStyle.direction === "rtl");
  const { width } = line;
  const measurements = measurementsOf(width, inkOf(line), alignmentOffset(width, textStyle), font.metrics, textStyle);
  reportMissing(font, [line]);
  return measurements;
}

export function measureLines(text: string, width: number, textStyle: TextStyle): [Measurements, LineMeasurements[]] {
  const font = resolveFont(textStyle);
  const lines = blocks().layOutBlock(font, text, width, textStyle);
  const measured = blocks().measureBlock(font, lines, textStyle);
  reportMissing(font, lines);
  return measured;
}

export function outlineText(text: string, width: number, textStyle: TextStyle): Path {
  const font = resolveFont(textStyle);
  const lines = blocks().layOutBlock(font, text, width, textStyle);
  const path = blocks().outlineBlock(font, lines, textStyle);
  reportMissing(font, lines);
  return path;
}

/** Comes last in a call, so that the listener is free to draw, register fonts or throw. */
export function reportMissing(
  font: Font,
  lines: readonly { words: readonly { missing: readonly string[] }[] }[],
): void {
  const { onMissing } = settings;
  if (!onMissing) return;
  for (const family of font.faces.missingFamilies) onMissing({ kind: "family", family });
  for (const character of new Set(lines.flatMap(({ words }) => words.flatMap((word) => word.missing)))) {
    onMissing({ kind: "character", character });
  }
}
