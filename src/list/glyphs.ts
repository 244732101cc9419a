// Shaped text. Nothing here changes once it is made, and lengths are in user space, with y down.
import type { Color } from "../color/color.ts";
import type { Bounds } from "../geometry/bounds.ts";
import { Matrix } from "../geometry/matrix.ts";
import type { PathData } from "../geometry/path.ts";
import type { FontFile } from "../platform/fonts.ts";
import type { Backend } from "./backend.ts";

/** A font at one size and style. */
export interface GlyphFace {
  readonly typeface: { readonly file: FontFile; readonly index: number; readonly unitsPerEm: number };
  readonly variations: readonly (readonly [axis: string, value: number])[];
  readonly size: number;
  /** Whether the outlines are thickened or slanted, for a style that the font lacks. */
  readonly addsBold: boolean;
  readonly addsOblique: boolean;
}

export interface ColorGlyph {
  /** Whether it shows the text's colour anywhere. */
  readonly usesForeground: boolean;
  /** Draws on a sheet or a layer that holds nothing else. */
  draw(backend: Backend, toDevice: Matrix, foreground: Color): void;
}

/** Measured from the glyph's origin. */
export interface Glyph {
  readonly id: number;
  readonly face: GlyphFace;
  /** Empty for a colour glyph. */
  readonly outline: PathData;
  readonly color: ColorGlyph | null;
  readonly bounds: Bounds;
}

/** Measured from the word's left end on the baseline. A space is a word too. */
export interface GlyphWord {
  readonly text: string;
  readonly isRightToLeft: boolean;
  /** Those with ink, from left to right. */
  readonly glyphs: readonly Glyph[];
  /** x and y of each glyph. */
  readonly positions: readonly number[];
  /** For each glyph, where in `text` its cluster starts. */
  readonly clusters: readonly number[];
  readonly advance: number;
  /** Of the ink. */
  readonly bounds: Bounds;
  /** The longest side of any glyph. */
  readonly glyphSize: number;
  readonly hasColor: boolean;
}

/** One line of text. */
export interface GlyphRun {
  /** As it was given, in reading order. */
  readonly text: string;
  /** From left to right, each starting where the last one ends. */
  readonly words: readonly GlyphWord[];
  /** The left end of the baseline. */
  readonly x: number;
  readonly y: number;
  /** The horizontal scale that fits it in `maxWidth`. As in Chromium, it squeezes the pen and the paint too. */
  readonly squeeze: number;
  /** The font size. */
  readonly size: number;
  /** Rules out snapping to pixels. */
  readonly isExact: boolean;
}

/** Chromium puts the baseline of level or upright text on a pixel boundary, up to this size in device pixels. */
const MAX_SNAPPED_SIZE = 256;

/** From the run's own space, whose origin is the left end of its baseline, to the device. */
export function placeRun({ x, y, squeeze, size, isExact }: GlyphRun, transform: Matrix): Matrix {
  const { a, b, c, d } = transform;
  let e = transform.mapX(x, y);
  let f = transform.mapY(x, y);
  const scale = Math.max(Math.abs(a + b) * squeeze, Math.abs(c + d));
  if (!isExact && transform.keepsAxes && size * scale <= MAX_SNAPPED_SIZE) {
    if (b === 0) f = Math.round(f);
    else e = Math.round(e);
  }
  return new Matrix(a * squeeze, b * squeeze, c, d, e, f);
}
