import type { ColorSpace } from "./color.ts";

/** How a canvas keeps and blends its colours. */
export interface ColorFormat {
  /** The space that colours are read back in. */
  readonly colorSpace: ColorSpace;
  readonly isFloat: boolean;
  readonly isOpaque: boolean;
  /** Keeps linear light inside, resamples bicubically and dithers on the way out. Needs `isFloat`. */
  readonly gammaCorrect: boolean;
  /** Coverage is never sampled, and curves and text are drawn as finely as 8 bits can show. */
  readonly isReference?: boolean;
}

export const DEFAULT_FORMAT: ColorFormat = { colorSpace: "srgb", isFloat: false, isOpaque: false, gammaCorrect: false };

/** The colour space of 8-bit pixels with the same primaries. Linear light would band in 8 bits. */
export function gamutOf(colorSpace: ColorSpace): "srgb" | "display-p3" {
  return colorSpace.startsWith("display-p3") ? "display-p3" : "srgb";
}
