// The way a string becomes a glyph run:
//   1. resolveFont  the drawing state's font, as faces from the registry    layout/font.ts, registry/
//   2. layOut       bidi runs, then words, each shaped once and kept        layout/line.ts, harfbuzz/
import type { Backend } from "../list/backend.ts";
import type { Paint, Pen, Style } from "../list/style.ts";
import { type Font, resolveFont } from "./layout/font.ts";
import { type Line, layOut } from "./layout/line.ts";
import { alignmentOffset, type Measurements, measureLine } from "./layout/metrics.ts";
import { settings } from "./settings.ts";
import type { TextStyle } from "./style.ts";

export { parseFeatureSettings, parseSources, parseVariationSettings } from "../css/font-descriptors.ts";
export { parseFont } from "../css/font-shorthand.ts";
export { fontFilesFor } from "./embedding.ts";
export { openTypefaces } from "./files/typeface.ts";
export { parseDescriptor } from "./registry/descriptors.ts";
export { describeFace, isInRanges } from "./registry/face.ts";
export { matchFaces } from "./registry/matching.ts";
export { addFace, allFaces, findFamily, findLocalTypeface, removeFace } from "./registry/registry.ts";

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
  const line = layOut(font, drawing.text, textStyle.direction === "rtl");
  const squeeze = line.width > drawing.maxWidth ? drawing.maxWidth / line.width : 1;
  const x = drawing.x - alignmentOffset(line, textStyle) * squeeze;
  const y = drawing.y + font.metrics.baselines[textStyle.baseline];
  const { text, pen, paint } = drawing;
  const { words } = line;
  // A back end may draw later, and a damaged picture is this call's error.
  for (const word of words) if (word.hasColor) for (const { color } of word.glyphs) color?.decode();
  backend.glyphs({ text, words, x, y, squeeze, size: font.size, isExact: textStyle.drawsPaths }, pen, paint, style);
  reportMissing(font, line);
}

export function measureText(text: string, textStyle: TextStyle): Measurements {
  const font = resolveFont(textStyle);
  const line = layOut(font, text, textStyle.direction === "rtl");
  const measurements = measureLine(line, font.metrics, textStyle);
  reportMissing(font, line);
  return measurements;
}

/** Comes last in a call, so that the listener is free to draw, register fonts or throw. */
function reportMissing(font: Font, line: Line): void {
  const { onMissing } = settings;
  if (!onMissing) return;
  for (const family of font.faces.missingFamilies) onMissing({ kind: "family", family });
  for (const character of new Set(line.words.flatMap((word) => word.missing))) {
    onMissing({ kind: "character", character });
  }
}
