import { type CanvasFontStretch, type CssFont, DEFAULT_FONT } from "../css/font.ts";
import type { TextDecoration } from "../css/text-decoration.ts";

export const TEXT_ALIGNS = ["start", "end", "left", "right", "center"] as const;
export const TEXT_BASELINES = ["top", "hanging", "middle", "alphabetic", "ideographic", "bottom"] as const;
export const DIRECTIONS = ["ltr", "rtl", "inherit"] as const;
export const FONT_KERNINGS = ["auto", "normal", "none"] as const;
export const TEXT_RENDERINGS = ["auto", "optimizeSpeed", "optimizeLegibility", "geometricPrecision"] as const;
export const FONT_VARIANT_CAPS = [
  "normal",
  "small-caps",
  "all-small-caps",
  "petite-caps",
  "all-petite-caps",
  "unicase",
  "titling-caps",
] as const;

export type CanvasTextAlign = (typeof TEXT_ALIGNS)[number];
export type CanvasTextBaseline = (typeof TEXT_BASELINES)[number];
export type CanvasDirection = (typeof DIRECTIONS)[number];
export type CanvasFontKerning = (typeof FONT_KERNINGS)[number];
export type CanvasTextRendering = (typeof TEXT_RENDERINGS)[number];
export type CanvasFontVariantCaps = (typeof FONT_VARIANT_CAPS)[number];

/** What CSS can ask of a font, and the standard's canvas cannot. */
export interface Refinements {
  /** In percent, in place of the keyword. */
  readonly stretch?: number;
  /** What is not to be done: a style that the face lacks is not made up, or its optical size is not set. */
  readonly declines?: Readonly<Record<"bold" | "oblique" | "smallCaps" | "opticalSize", boolean>>;
  /** Each face is scaled until its `unit` is this share of the font size, or without one, as the first face's is. */
  readonly sizeAdjust?: { readonly unit: string; readonly share: number | undefined } | undefined;
}

/** What decides the glyphs and their places. Strings are valid CSS, so two of these compare field by field. */
export interface FontStyle {
  readonly font: CssFont;
  readonly stretch: CanvasFontStretch;
  readonly caps: CanvasFontVariantCaps;
  readonly kerning: CanvasFontKerning;
  readonly rendering: CanvasTextRendering;
  readonly letterSpacing: string;
  readonly wordSpacing: string;
  readonly lang: string;
  readonly featureSettings: string;
  readonly variationSettings: string;
  /** Compared by identity. */
  readonly refinements?: Refinements | undefined;
}

/** The text part of the drawing state. */
export interface TextStyle extends FontStyle {
  readonly align: CanvasTextAlign;
  readonly baseline: CanvasTextBaseline;
  readonly direction: CanvasDirection;
  /** Draws outlines exactly where they fall: no snapped baseline and no cached masks. */
  readonly drawsPaths: boolean;
  readonly wraps: boolean;
  /** The most lines that wrapped text has, or 0 for no limit. */
  readonly lineClamp: number;
  /** Whether spaces grow so that a line that wraps fills the width. */
  readonly isJustified: boolean;
  readonly decoration: TextDecoration | null;
}

export const DEFAULT_TEXT_STYLE: TextStyle = {
  font: DEFAULT_FONT,
  stretch: "normal",
  caps: "normal",
  kerning: "auto",
  rendering: "auto",
  letterSpacing: "0px",
  wordSpacing: "0px",
  lang: "inherit",
  featureSettings: "normal",
  variationSettings: "normal",
  refinements: undefined,
  align: "start",
  baseline: "alphabetic",
  direction: "inherit",
  drawsPaths: false,
  wraps: false,
  lineClamp: 0,
  isJustified: false,
  decoration: null,
};

export function isSameFontStyle(a: FontStyle, b: FontStyle): boolean {
  return (
    a.font === b.font &&
    a.stretch === b.stretch &&
    a.caps === b.caps &&
    a.kerning === b.kerning &&
    a.rendering === b.rendering &&
    a.letterSpacing === b.letterSpacing &&
    a.wordSpacing === b.wordSpacing &&
    a.lang === b.lang &&
    a.featureSettings === b.featureSettings &&
    a.variationSettings === b.variationSettings &&
    a.refinements === b.refinements
  );
}
