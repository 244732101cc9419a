/**
 * An sRGB colour with straight alpha, each from 0 to 1. A colour from a wider gamut has channels
 * outside that range.
 */
export interface Color {
  readonly red: number;
  readonly green: number;
  readonly blue: number;
  readonly alpha: number;
}

export const TRANSPARENT: Color = { red: 0, green: 0, blue: 0, alpha: 0 };
export const BLACK: Color = { red: 0, green: 0, blue: 0, alpha: 1 };

export type ColorSpace = "srgb" | "srgb-linear" | "display-p3" | "display-p3-linear";
