// A list as it goes to another thread. Its headers and numbers are as the caller wrote them. Only the resources change
// form, into what a structured clone can carry, with all that is bulky in shared memory.
import type { ColorFormat } from "../color/format.ts";
import type { Pixels } from "../color/pixels.ts";
import type { Bounds } from "../geometry/bounds.ts";
import type { Matrix } from "../geometry/matrix.ts";
import type { Rectangle } from "./backend.ts";
import type { FilterStep, Operation } from "./drawing-effect.ts";
import type { FillRule, GradientPaint, PatternPaint, Style } from "./style.ts";

/** A clone keeps an object's fields and loses its class. */
export type Edges = Pick<Bounds, "left" | "top" | "right" | "bottom">;
export type Coefficients = Pick<Matrix, "a" | "b" | "c" | "d" | "e" | "f">;

/** `Bitmap` is whatever the owner of the pixels makes of one. */
export interface Parcel<Bitmap> {
  readonly list: PackedList<Bitmap>;
  /** Of every list in the parcel. A nest may be too deep to clone, so each names its parent, which comes before it. */
  readonly clips: readonly PackedClip[];
  readonly glyphs: readonly PackedGlyph<Bitmap>[];
  /**
   * A word is its advance, its glyph size, its bounds, its number of glyphs, and for each its index, x and y. A run is
   * x, y, squeeze, size, 1 if it is exact, its number of words, and where each starts. An outline is as a path's record.
   */
  readonly text: Float64Array;
  /** Whether any of its drawings has a filter graph. */
  readonly hasFilters: boolean;
}

export interface PackedList<Bitmap> {
  readonly count: number;
  readonly headers: Int32Array;
  readonly numbers: Float64Array;
  readonly styles: readonly (Omit<Style, "clip" | "transform"> & { readonly clip: number | undefined })[];
  readonly paints: readonly PackedPaint<Bitmap>[];
  readonly dashes: readonly (readonly number[])[];
  readonly paths: readonly PackedPath[];
  readonly pictures: readonly PackedPicture<Bitmap>[];
  /** Where each starts in the parcel's text. */
  readonly runs: Float64Array;
  readonly pixels: readonly Pixels[];
}

export interface PackedPath {
  readonly data: Float64Array;
  readonly hull: Edges;
}

export interface PackedClip {
  readonly parent: number | undefined;
  readonly path: PackedPath;
  readonly toDevice: Coefficients;
  readonly rule: FillRule;
  readonly antialias: boolean;
}

export type PackedPaint<Bitmap> =
  GradientPaint | (Omit<PatternPaint, "picture"> & { readonly picture: PackedPicture<Bitmap> });

export type PackedPicture<Bitmap> = { readonly kind: "bitmap"; readonly bitmap: Bitmap } | PackedDrawing<Bitmap>;

export interface PackedDrawing<Bitmap> {
  readonly kind: "drawing";
  readonly width: number;
  readonly height: number;
  readonly format: ColorFormat;
  readonly list: PackedList<Bitmap>;
  readonly effect:
    | { readonly kind: "mask"; readonly mask: PackedDrawing<Bitmap>; readonly channel: "alpha" | "luminance" }
    | { readonly kind: "filter"; readonly steps: readonly PackedStep<Bitmap>[]; readonly ink: Rectangle }
    | undefined;
}

export type PackedStep<Bitmap> = Omit<FilterStep, "operation"> & {
  readonly operation:
    | Exclude<Operation, { kind: "picture" }>
    | { readonly kind: "picture"; readonly drawing: PackedDrawing<Bitmap> };
};

export interface PackedGlyph<Bitmap> {
  /** The same from one parcel to the next, so that a worker keeps its masks. */
  readonly serial: number;
  /** Where it starts in the parcel's text. */
  readonly outline: number;
  readonly color: PackedColorGlyph<Bitmap> | null;
}

export interface PackedColorGlyph<Bitmap> {
  readonly bounds: Edges;
  readonly usesForeground: boolean;
  /** What it draws at its own size, for each foreground that it is drawn with. */
  readonly lists: Map<string, PackedList<Bitmap>>;
}
