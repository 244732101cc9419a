// What an SVG image does to a group of commands that a canvas cannot. Lengths are in the units of the drawing.
import type { Color } from "../color/color.ts";
import type { Rectangle } from "./backend.ts";
import type { Drawing } from "./picture.ts";
import type { OperatorName } from "./style.ts";

export type DrawingEffect = SoftMask | FilterGraph;

/** Multiplies the drawing by the alpha of another of its size, or by that one's luminance over black. */
export interface SoftMask {
  readonly kind: "mask";
  readonly mask: Drawing;
  readonly channel: "alpha" | "luminance";
}

/** Shows the result of its last step in place of the drawing. The operations are those of Filter Effects 1. */
export interface FilterGraph {
  readonly kind: "filter";
  readonly steps: readonly FilterStep[];
  /** Holds all that the drawing's own commands draw. */
  readonly ink: Rectangle;
}

/** As an input, what the drawing's own commands draw. */
export const SOURCE = -1;

export interface FilterStep {
  readonly operation: Operation;
  /** SOURCE, or the indices of earlier steps. The first lies on top. */
  readonly inputs: readonly number[];
  /** The result is transparent outside. */
  readonly area: Rectangle;
  /** Whether it works in linear light. */
  readonly isLinear: boolean;
}

export type Operation =
  | { readonly kind: "flood"; readonly color: Color }
  | { readonly kind: "picture"; readonly drawing: Drawing }
  /** By whole pixels, unless it is exact. */
  | { readonly kind: "offset"; readonly x: number; readonly y: number; readonly isExact?: boolean }
  /** Repeats the area of its input. */
  | { readonly kind: "tile" }
  /** x and y are standard deviations. */
  | { readonly kind: "blur"; readonly x: number; readonly y: number }
  /** x and y are radii. */
  | { readonly kind: "erode" | "dilate"; readonly x: number; readonly y: number }
  /** Four rows of five, on straight colour. */
  | { readonly kind: "matrix"; readonly matrix: readonly number[] }
  /** For red, green, blue and alpha. */
  | { readonly kind: "transfer"; readonly curves: readonly Curve[] }
  | { readonly kind: "blend"; readonly operator: OperatorName }
  /** k₁·a·b + k₂·a + k₃·b + k₄. */
  | { readonly kind: "arithmetic"; readonly factors: readonly number[] }
  | Convolution
  | Displacement
  | Turbulence
  | Lighting;

export type Curve =
  | { readonly kind: "table" | "discrete"; readonly values: readonly number[] }
  /** amplitude · level^exponent + offset. */
  | { readonly kind: "power"; readonly amplitude: number; readonly exponent: number; readonly offset: number };

/** Its cells are device pixels, as in browsers. */
export interface Convolution {
  readonly kind: "convolve";
  readonly columns: number;
  readonly rows: number;
  /** In the order of the pixels that they weigh, already divided. */
  readonly weights: readonly number[];
  readonly bias: number;
  readonly targetX: number;
  readonly targetY: number;
  readonly edges: "duplicate" | "wrap" | "none";
  readonly keepsAlpha: boolean;
}

/** The second input moves the first. Channels count from 0, for red. */
export interface Displacement {
  readonly kind: "displace";
  readonly scaleX: number;
  readonly scaleY: number;
  readonly channelX: number;
  readonly channelY: number;
}

export interface Turbulence {
  readonly kind: "turbulence";
  /** Where the noise has its origin. */
  readonly x: number;
  readonly y: number;
  readonly frequencyX: number;
  readonly frequencyY: number;
  readonly octaves: number;
  readonly seed: number;
  readonly isFractal: boolean;
  /** Whether opposite edges of the area match. */
  readonly stitches: boolean;
}

export type Point3 = readonly [x: number, y: number, z: number];

export type Light =
  /** `toward` is a unit vector. */
  | { readonly kind: "distant"; readonly toward: Point3 }
  | { readonly kind: "point"; readonly at: Point3 }
  /** `cone` is the cosine of the angle at which the light ends. */
  | { readonly kind: "spot"; readonly at: Point3; readonly aim: Point3; readonly focus: number; readonly cone: number };

/** Lights a surface whose height is the input's alpha times `relief`. */
export interface Lighting {
  readonly kind: "lighting";
  readonly light: Light;
  readonly color: Color;
  readonly relief: number;
  readonly reflectance: number;
  /** The specular exponent, or 0 for a diffuse surface. */
  readonly shininess: number;
}

/** Whether transparent inputs can give ink. */
export function makesInk(operation: Operation): boolean {
  switch (operation.kind) {
    case "flood":
      return operation.color.alpha > 0;
    case "matrix":
      return operation.matrix[19] > 0;
    case "arithmetic":
      return operation.factors[3] > 0;
    case "transfer": {
      const alpha = operation.curves[3];
      return alpha.kind === "power" ? alpha.offset > 0 || alpha.exponent <= 0 : alpha.values[0] > 0;
    }
    case "convolve":
      return operation.bias > 0 || operation.edges === "wrap";
    default:
      return ["picture", "tile", "turbulence", "lighting"].includes(operation.kind);
  }
}
