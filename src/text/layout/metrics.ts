// The standard leaves most baselines to the browser. These are Chromium's, so that layouts carry over.

import { Bounds } from "../../geometry/bounds.ts";
import {
  type Extent,
  prefersTypographicExtent,
  readBaselines,
  readLineExtent,
  readTypographicExtent,
  readWindowsExtent,
} from "../files/tables.ts";
import type { Typeface } from "../files/typeface.ts";
import type { ScaledFace } from "../glyphs/scaled-face.ts";
import type { Face } from "../registry/face.ts";
import type { CanvasTextBaseline, TextStyle } from "../style.ts";
import type { Line } from "./line.ts";

/** In pixels above the glyphs' origin, but for `descent`, which is below. */
export interface FontMetrics extends Extent {
  readonly baselines: Readonly<Record<CanvasTextBaseline, number>>;
}

export interface Measurements {
  readonly width: number;
  readonly actualBoundingBoxLeft: number;
  readonly actualBoundingBoxRight: number;
  readonly actualBoundingBoxAscent: number;
  readonly actualBoundingBoxDescent: number;
  readonly fontBoundingBoxAscent: number;
  readonly fontBoundingBoxDescent: number;
  readonly emHeightAscent: number;
  readonly emHeightDescent: number;
  readonly hangingBaseline: number;
  readonly alphabeticBaseline: number;
  readonly ideographicBaseline: number;
}

/** Where the hanging baseline is, as a share of the ascent, in a font that does not say. */
const HANGING_SHARE = 0.8;
/** Chromium keeps the em box in 64ths of a pixel. */
const toLayoutUnits = (length: number): number => Math.round(length * 64) / 64;

export function lineExtent({ tables }: Typeface): Extent {
  const typographic = tables.optional("OS/2", readTypographicExtent);
  const line = readLineExtent(tables.get("hhea"));
  const first = tables.optional("OS/2", prefersTypographicExtent) ? typographic : line;
  const choices = [first, line, typographic, tables.optional("OS/2", readWindowsExtent)];
  return choices.find((extent) => extent && (extent.ascent !== 0 || extent.descent !== 0)) ?? line;
}

/** The share of the em box that lies above the baseline. */
function emShare(extent: Extent | undefined): number | undefined {
  if (!extent || extent.ascent <= 0 || extent.descent < 0) return undefined;
  return extent.ascent / (extent.ascent + extent.descent);
}

export function readFontMetrics(face: Face, { typeface, size }: ScaledFace): FontMetrics {
  const { tables, unitsPerEm } = typeface;
  const line = lineExtent(typeface);
  const ascent = Math.round(size * (face.ascent ?? line.ascent / unitsPerEm));
  const descent = Math.round(size * (face.descent ?? Math.abs(line.descent) / unitsPerEm));
  const share = emShare(tables.optional("OS/2", readTypographicExtent)) ?? emShare({ ascent, descent }) ?? 1;
  const top = toLayoutUnits(size * share);
  const bottom = top - toLayoutUnits(size);
  const declared = tables.optional("BASE", readBaselines);
  const baseline = (tag: string, fallback: number): number => {
    const units = declared?.get(tag);
    return units === undefined ? fallback : (units * size) / unitsPerEm;
  };
  const baselines = {
    top,
    hanging: baseline("hang", ascent * HANGING_SHARE),
    middle: (top + bottom) / 2,
    alphabetic: baseline("romn", 0),
    ideographic: baseline("ideo", -descent),
    bottom,
  };
  return { ascent, descent, baselines };
}

/** From a line's left end to the point that `textAlign` puts at x. */
export function alignmentOffset(width: number, { align, direction }: TextStyle): number {
  if (align === "center") return width / 2;
  return align === "right" || align === (direction === "rtl" ? "start" : "end") ? width : 0;
}

/** From the left end of the baseline. A line with no ink has a point there. */
export function inkOf({ words }: Line): Bounds {
  const ink = new Bounds();
  let start = 0;
  for (const word of words) {
    ink.add(word.bounds, start);
    start += word.advance;
  }
  return ink.isEmpty ? ink.set(0, 0, 0, 0) : ink;
}

/** `ink` is measured from the first baseline, and the point that `textAlign` chooses is `x` along that. */
export function measurementsOf(
  width: number,
  ink: Bounds,
  x: number,
  metrics: FontMetrics,
  style: TextStyle,
): Measurements {
  const { ascent, descent, baselines } = metrics;
  const y = baselines[style.baseline];
  // Adding zero turns a negative zero into a plain one.
  return {
    width,
    actualBoundingBoxLeft: x - ink.left + 0,
    actualBoundingBoxRight: ink.right - x + 0,
    actualBoundingBoxAscent: -ink.top - y + 0,
    actualBoundingBoxDescent: ink.bottom + y + 0,
    fontBoundingBoxAscent: ascent - y + 0,
    fontBoundingBoxDescent: descent + y + 0,
    emHeightAscent: baselines.top - y + 0,
    emHeightDescent: y - baselines.bottom + 0,
    hangingBaseline: baselines.hanging - y + 0,
    alphabeticBaseline: baselines.alphabetic - y + 0,
    ideographicBaseline: baselines.ideographic - y + 0,
  };
}
