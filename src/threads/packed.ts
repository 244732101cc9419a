// A frame as it goes to another thread: plain objects, with all that is bulky in shared memory.
import type { ColorFormat } from "../color/format.ts";
import type { FillRule, GradientPaint, PatternPaint } from "../list/style.ts";

/** Where a glyph's outline starts among its numbers. */
export const GLYPH_OUTLINE = 7;

export type PackedMatrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export interface PackedPath {
  readonly data: Float64Array;
  readonly hull: readonly [left: number, top: number, right: number, bottom: number];
}

export interface PackedClip {
  /** An earlier clip's index. */
  readonly parent: number | undefined;
  readonly path: PackedPath;
  readonly toDevice: PackedMatrix;
  readonly rule: FillRule;
  readonly antialias: boolean;
}

export interface PackedSurface {
  readonly width: number;
  readonly height: number;
  readonly format: ColorFormat;
  readonly bytes: Uint8Array;
}

/** A number alone is a glyph run, by where it starts among the frame's `text`. */
export type PackedResource =
  | number
  | { readonly as: "itself"; readonly value: unknown }
  | { readonly as: "path"; readonly path: PackedPath }
  | { readonly as: "clip" | "bitmap"; readonly index: number }
  | { readonly as: "gradient"; readonly paint: Omit<GradientPaint, "transform">; readonly transform?: PackedMatrix }
  | {
      readonly as: "pattern";
      readonly paint: Omit<PatternPaint, "transform" | "picture">;
      readonly transform: PackedMatrix;
      readonly index: number;
    };

export interface PackedFrame {
  readonly width: number;
  readonly height: number;
  readonly format: ColorFormat;
  readonly base: Uint8Array | null;
  readonly count: number;
  readonly headers: Int32Array;
  readonly numbers: Float64Array;
  readonly resources: readonly PackedResource[];
  readonly clips: readonly PackedClip[];
  readonly bitmaps: readonly PackedSurface[];
  /**
   * A glyph is its face's number, its id, the four sides of its hull, the length of its outline, and that outline. A face
   * has the same number from one frame to the next, so that a worker keeps its masks.
   */
  readonly glyphs: Float64Array;
  /**
   * A run is x, y, squeeze, size, 1 if it is exact, its number of words, and where each starts. A word is its advance,
   * its glyph size, its number of glyphs, and for each its index, x and y.
   */
  readonly text: Float64Array;
}
