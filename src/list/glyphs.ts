// Shaped text. Nothing here changes once it is made, and lengths are in user space, with y down.
import { BLACK, type Color } from "../color/color.ts";
import type { Bounds } from "../geometry/bounds.ts";
import { Matrix } from "../geometry/matrix.ts";
import type { PathData } from "../geometry/path.ts";
import type { FontFile } from "../platform/fonts.ts";
import type { Backend } from "./backend.ts";

/** What a file that names or embeds a font says of it. Lengths are in ems. */
export interface FaceDescription {
  readonly family: string;
  readonly postScriptName: string;
  readonly weight: number;
  readonly isItalic: boolean;
  /** Whether its outlines are CFF's, and not TrueType's. */
  readonly isCff: boolean;
  readonly ascent: number;
  readonly descent: number;
}

/** A font at one size and style. */
export interface GlyphFace {
  readonly typeface: { readonly file: FontFile; readonly index: number; readonly unitsPerEm: number };
  readonly variations: readonly (readonly [axis: string, value: number])[];
  readonly size: number;
  /** Whether the outlines are thickened or slanted, for a style that the font lacks. */
  readonly addsBold: boolean;
  readonly addsOblique: boolean;
  /** Before kerning and spacing. */
  advanceOf(id: number): number;
  describe(): FaceDescription;
}

export interface ColorGlyph {
  /** Whether it shows the text's colour anywhere. */
  readonly usesForeground: boolean;
  /** Draws on a sheet or a layer that holds nothing else. */
  draw(backend: Backend, toDevice: Matrix, foreground: Color): void;
}

/** The colour that a glyph is drawn with, which is the same in any text if the glyph never shows it. */
export const foregroundOf = (glyph: ColorGlyph, textColor: Color): Color => (glyph.usesForeground ? textColor : BLACK);

export const keyOfForeground = ({ red, green, blue }: Color): string => `${red} ${green} ${blue}`;

/** What it takes to paint a glyph, measured from its origin. */
export interface GlyphShape {
  /** Empty for a colour glyph. */
  readonly outline: PathData;
  readonly color: ColorGlyph | null;
  readonly bounds: Bounds;
}

export interface Glyph extends GlyphShape {
  readonly id: number;
  readonly face: GlyphFace;
}

/** What it takes to paint a word, measured from its left end on the baseline. A space is a word too. */
export interface WordShape {
  /** Those with ink, from left to right. */
  readonly glyphs: readonly GlyphShape[];
  /** x and y of each glyph. */
  readonly positions: readonly number[];
  readonly advance: number;
  /** Of the ink. */
  readonly bounds: Bounds;
  /** The longest side of any glyph. */
  readonly glyphSize: number;
  readonly hasColor: boolean;
  /** For a space in a justified line: all that its advance has gained, the word spacing included. */
  readonly wordSpacing?: number;
}

export interface GlyphWord extends WordShape {
  readonly text: string;
  readonly isRightToLeft: boolean;
  readonly glyphs: readonly Glyph[];
  /** For each glyph, where in `text` its cluster starts. */
  readonly clusters: readonly number[];
}

/** The glyphs, by their indices in a word, that stand for its text from `start` up to `end`. */
export interface Cluster {
  readonly start: number;
  readonly end: number;
  readonly indices: readonly number[];
}

/** From left to right. Characters with no ink belong to the cluster before them in the text, if there is one. */
export function clustersOf({ text, clusters, isRightToLeft }: GlyphWord): Cluster[] {
  const starts = new Map<number, number[]>();
  for (const [i, start] of clusters.entries()) starts.get(start)?.push(i) ?? starts.set(start, [i]);
  const inOrder = [...starts].sort(([a], [b]) => a - b);
  const all = inOrder.map(([start, indices], i) => ({ start, end: inOrder[i + 1]?.[0] ?? text.length, indices }));
  return isRightToLeft ? all.reverse() : all;
}

/** What was asked for, as far as a file that keeps text as text needs it. */
export interface TextRequest {
  readonly font: { readonly families: readonly { readonly name: string; readonly isGeneric: boolean }[] };
  readonly caps: string;
  readonly direction: string;
  /** These are valid CSS. */
  readonly stretch?: string;
  readonly kerning?: string;
  readonly rendering?: string;
  readonly letterSpacing?: string;
  readonly wordSpacing?: string;
  readonly featureSettings?: string;
  readonly variationSettings?: string;
  readonly lang?: string;
  /** Set if lines are drawn under, over or through the text. */
  readonly decoration?: object | null;
  /** Whether a file is to have only the outlines. */
  readonly drawsPaths: boolean;
}

/** What it takes to paint one line of text. A worker has no more of it than this. */
export interface RunShape {
  /** From left to right, each starting where the last one ends. */
  readonly words: readonly WordShape[];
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

/** A line with its source and its fonts, for files in which text stays text. */
export interface GlyphRun extends RunShape {
  /** As it was given, in reading order. */
  readonly text: string;
  readonly words: readonly GlyphWord[];
  readonly request?: TextRequest;
}

export const hasColorGlyphs = ({ words }: RunShape): boolean => words.some((word) => word.hasColor);

/** Chromium puts the baseline of level or upright text on a pixel boundary, up to this size in device pixels. */
const MAX_SNAPPED_SIZE = 256;

/** From the run's own space, whose origin is the left end of its baseline, to the device. */
export function placeRun({ x, y, squeeze, size, isExact }: RunShape, transform: Matrix): Matrix {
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
