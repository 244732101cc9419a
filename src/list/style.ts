// How a command is drawn: its paint, its pen and the rest of the drawing state.
import { type Color, TRANSPARENT } from "../color/color.ts";
import { Matrix } from "../geometry/matrix.ts";
import type { Clip } from "./clip.ts";
import type { Picture } from "./picture.ts";

export type FillRule = "nonzero" | "evenodd";

/** The operators that CSS, SVG and PDF have too. */
export const BLEND_MODES = [
  "multiply",
  "screen",
  "overlay",
  "darken",
  "lighten",
  "hard-light",
  "difference",
  "exclusion",
  "color-dodge",
  "color-burn",
  "soft-light",
  "hue",
  "saturation",
  "color",
  "luminosity",
] as const;

/** In the order of the kernel's `Operator`. */
export const OPERATORS = [
  "source-over",
  "source-atop",
  "destination-over",
  "destination-out",
  "xor",
  "lighter",
  ...BLEND_MODES,
  "saturate",
  "destination",
  "source-in",
  "source-out",
  "destination-in",
  "destination-atop",
  "copy",
  "clear",
] as const;

export type OperatorName = (typeof OPERATORS)[number];

export interface ColorStop {
  readonly offset: number;
  readonly color: Color;
}

export interface SolidPaint {
  readonly kind: "solid";
  readonly color: Color;
}

interface Gradient {
  /** Sorted by offset, equal offsets in the order they were added. */
  readonly stops: readonly ColorStop[];
  /** From the gradient's space to user space; none means the two are the same. */
  readonly transform?: Matrix;
  /** What a linear or radial gradient does past its ends; none means that it keeps their colours. */
  readonly spread?: "repeat" | "reflect";
}

export interface LinearGradient extends Gradient {
  readonly kind: "linear";
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
}

export interface RadialGradient extends Gradient {
  readonly kind: "radial";
  readonly x0: number;
  readonly y0: number;
  readonly r0: number;
  readonly x1: number;
  readonly y1: number;
  readonly r1: number;
}

export interface ConicGradient extends Gradient {
  readonly kind: "conic";
  readonly angle: number;
  readonly x: number;
  readonly y: number;
}

export type GradientPaint = LinearGradient | RadialGradient | ConicGradient;

export interface PatternPaint {
  readonly kind: "pattern";
  readonly picture: Picture;
  readonly repeatX: boolean;
  readonly repeatY: boolean;
  /** From the picture's own units to user space. */
  readonly transform: Matrix;
}

/** Never changed once it is made. */
export type Paint = SolidPaint | GradientPaint | PatternPaint;

export interface Pen {
  readonly lineWidth: number;
  readonly lineCap: "butt" | "round" | "square";
  readonly lineJoin: "miter" | "round" | "bevel";
  readonly miterLimit: number;
  /** An even number of lengths, or none. */
  readonly lineDash: readonly number[];
  readonly lineDashOffset: number;
}

/** Lengths are in device pixels. */
export type Filter =
  | { readonly kind: "blur"; readonly sigma: number }
  | { readonly kind: "shadow"; readonly x: number; readonly y: number; readonly sigma: number; readonly color: Color }
  /** Four rows of five, on straight colour, as in SVG's feColorMatrix. */
  | { readonly kind: "matrix"; readonly matrix: readonly number[] };

/** The part of the drawing state that applies to every draw. It may change after the call, though no value in it does. */
export interface Style {
  readonly transform: Matrix;
  /** Null when nothing is clipped away. */
  readonly clip: Clip | null;
  readonly globalAlpha: number;
  readonly operator: OperatorName;
  readonly shadowColor: Color;
  readonly shadowBlur: number;
  readonly shadowOffsetX: number;
  readonly shadowOffsetY: number;
  readonly filters: readonly Filter[];
  readonly imageSmoothingEnabled: boolean;
  readonly imageSmoothingQuality: "low" | "medium" | "high";
  /** When false, a pixel is wholly in or out, by its centre. */
  readonly antialias: boolean;
}

/** A style that does nothing to what is drawn. */
export const PLAIN_STYLE: Style = {
  transform: Matrix.IDENTITY,
  clip: null,
  globalAlpha: 1,
  operator: "source-over",
  shadowColor: TRANSPARENT,
  shadowBlur: 0,
  shadowOffsetX: 0,
  shadowOffsetY: 0,
  filters: [],
  imageSmoothingEnabled: true,
  imageSmoothingQuality: "medium",
  antialias: true,
};

/** A style that lasts, with another transform and clip. */
export function copyOfStyle(style: Style, transform = style.transform, clip = style.clip): Mutable<Style> {
  return {
    transform,
    clip,
    globalAlpha: style.globalAlpha,
    operator: style.operator,
    shadowColor: style.shadowColor,
    shadowBlur: style.shadowBlur,
    shadowOffsetX: style.shadowOffsetX,
    shadowOffsetY: style.shadowOffsetY,
    filters: style.filters,
    imageSmoothingEnabled: style.imageSmoothingEnabled,
    imageSmoothingQuality: style.imageSmoothingQuality,
    antialias: style.antialias,
  };
}

/** But for the transform and the alpha. */
export function isSameStyle(a: Style, b: Style): boolean {
  return (
    a.clip === b.clip &&
    a.operator === b.operator &&
    a.shadowColor === b.shadowColor &&
    a.shadowBlur === b.shadowBlur &&
    a.shadowOffsetX === b.shadowOffsetX &&
    a.shadowOffsetY === b.shadowOffsetY &&
    a.filters === b.filters &&
    a.imageSmoothingEnabled === b.imageSmoothingEnabled &&
    a.imageSmoothingQuality === b.imageSmoothingQuality &&
    a.antialias === b.antialias
  );
}

export function isSamePen(a: Pen, b: Pen): boolean {
  return (
    a.lineWidth === b.lineWidth &&
    a.lineCap === b.lineCap &&
    a.lineJoin === b.lineJoin &&
    a.miterLimit === b.miterLimit &&
    a.lineDash === b.lineDash &&
    a.lineDashOffset === b.lineDashOffset
  );
}

export function copyOfPen({ lineWidth, lineCap, lineJoin, miterLimit, lineDash, lineDashOffset }: Pen): Pen {
  return { lineWidth, lineCap, lineJoin, miterLimit, lineDash, lineDashOffset };
}

export type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };
