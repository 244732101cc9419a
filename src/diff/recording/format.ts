// Version 1 of the stored form. Every later release must open it: add to it under a new version, never change it.
import type { ContextOptions } from "../calls/context.ts";

export const FORMAT = "exact-canvas-recording";
export const VERSION = 1;

export const MAX_CALLS = 2 ** 23;
/** For all of a recording's images together. */
export const MAX_IMAGE_PIXELS = 2 ** 27;

/** JSON has no numbers for these three. */
export type StoredNumber = number | "NaN" | "Infinity" | "-Infinity";

/** The index of a path, gradient, pattern or image among the recording's resources. */
export interface ResourceReference {
  readonly resource: number;
}

/** A method's name and its arguments, or a property's name and its new value. */
export type RecordedCall = readonly [
  name: string,
  ...args: (number | string | boolean | readonly StoredNumber[] | ResourceReference)[],
];

export interface PathResource {
  readonly type: "path";
  readonly segments: readonly (readonly [name: string, ...operands: StoredNumber[]])[];
}

export interface GradientResource {
  readonly type: "gradient";
  readonly method: string;
  readonly args: readonly number[];
  readonly stops: readonly (readonly [offset: number, color: string])[];
}

export interface PatternResource {
  readonly type: "pattern";
  readonly image: ResourceReference;
  readonly repetition: string;
  readonly transform: readonly number[];
}

export interface ImageResource {
  readonly type: "image";
  readonly width: number;
  readonly height: number;
  readonly colorSpace: "srgb" | "display-p3";
  /** In base64. */
  readonly png: string;
}

/** A resource never changes: an object that does is stored again. */
export type Resource = PathResource | GradientResource | PatternResource | ImageResource;

/** Plain data, ready for `JSON.stringify`. */
export interface Recording {
  readonly format: typeof FORMAT;
  readonly version: number;
  readonly width: number;
  readonly height: number;
  /** What to pass to `getContext` for the same kind of canvas. */
  readonly contextOptions: ContextOptions;
  readonly resources: readonly Resource[];
  readonly calls: readonly RecordedCall[];
}

/** How many operands each kind of path segment has. A conic's are a control point, an end point and a weight. */
export const SEGMENT_OPERANDS: Readonly<Record<string, number>> = {
  moveTo: 2,
  lineTo: 2,
  conicTo: 5,
  bezierCurveTo: 6,
  closePath: 0,
};

/** How many arguments each way to make a gradient has. */
export const GRADIENT_ARGUMENTS: Readonly<Record<string, number>> = {
  createLinearGradient: 4,
  createRadialGradient: 6,
  createConicGradient: 3,
};

export const storeNumber = (value: number): StoredNumber =>
  Number.isFinite(value) ? value || 0 : (String(value) as StoredNumber);
