// The values of the `font` shorthand. Its parser, in font-shorthand.ts, loads with the rest of text.

export const STRETCH_PERCENTAGES = {
  "ultra-condensed": 50,
  "extra-condensed": 62.5,
  condensed: 75,
  "semi-condensed": 87.5,
  normal: 100,
  "semi-expanded": 112.5,
  expanded: 125,
  "extra-expanded": 150,
  "ultra-expanded": 200,
};

export type CanvasFontStretch = keyof typeof STRETCH_PERCENTAGES;

export const FONT_STRETCHES = Object.keys(STRETCH_PERCENTAGES) as CanvasFontStretch[];

/** The slope of `italic`, and of `oblique` with no angle, in degrees. */
export const ITALIC_SLOPE = 14;
/** Larger sizes are clamped to this, as in Chromium. */
export const MAX_FONT_SIZE = 10_000;
/** What `medium` and `1rem` are on a page with no styles. */
export const MEDIUM_FONT_SIZE = 16;

export interface Family {
  readonly name: string;
  /** A keyword such as `serif`, which in quotes would be an ordinary name. */
  readonly isGeneric: boolean;
}

export interface CssFont {
  /** In degrees, clockwise. */
  readonly slope: number;
  readonly isSmallCaps: boolean;
  readonly weight: number;
  readonly stretch: CanvasFontStretch;
  /** In pixels. */
  readonly size: number;
  /** In pixels. There is none for `normal`. */
  readonly lineHeight?: number | undefined;
  readonly families: readonly Family[];
  /** Serialized, with no line height. */
  readonly text: string;
  /** Serialized with its line height, if it has one. */
  readonly fullText?: string | undefined;
}

export const DEFAULT_FONT: CssFont = {
  slope: 0,
  isSmallCaps: false,
  weight: 400,
  stretch: "normal",
  size: 10,
  families: [{ name: "sans-serif", isGeneric: true }],
  text: "10px sans-serif",
};
