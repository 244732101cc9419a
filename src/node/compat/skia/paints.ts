import { INK } from "../../../api/context/ink.ts";
import { CanvasGradient } from "../../../api/gradient.ts";
import { CanvasPattern } from "../../../api/pattern.ts";
import { toEnum } from "../../../api/webidl.ts";
import { once } from "../../../support/once.ts";
import { adopt } from "./adopt.ts";
import { type MatrixArguments, toAffine } from "./geometry.ts";

const ramps = once(() => require("./gradient-ramp.ts") as typeof import("./gradient-ramp.ts"));

const COLOR_METHODS = [
  ...(["srgb", "srgb-linear", "display-p3", "a98-rgb", "prophoto-rgb", "rec2020", "lab", "oklab"] as const),
  ...(["hsl", "hwb", "lch", "oklch"] as const),
] as const;
const HUE_METHODS = ["shorter", "longer", "increasing", "decreasing"] as const;

export type ColorInterpolationMethod = (typeof COLOR_METHODS)[number];
export type HueInterpolationMethod = (typeof HUE_METHODS)[number];

/** @internal */
export interface Interpolation {
  readonly space: ColorInterpolationMethod;
  readonly hue: HueInterpolationMethod;
  readonly isPremultiplied: boolean;
  readonly dithers: boolean;
}

const INTERPOLATION = Symbol("interpolation");
const IN_SRGB: Interpolation = { space: "srgb", hue: "shorter", isPremultiplied: false, dithers: false };

function interpolate(gradient: Gradient, changes: Partial<Interpolation>): Gradient {
  const own = { ...(gradient[INTERPOLATION] ?? IN_SRGB), ...changes };
  gradient[INTERPOLATION] = own;
  const isPlain = own.space === "srgb" && !own.isPremultiplied;
  gradient[INK].setRamp((stops) => (isPlain ? stops : ramps().rampOf(stops, own)));
  return gradient;
}

/** @internal Unlike the standard's, it is in sRGB whatever the syntax of its colours. */
export const adoptGradient = (gradient: object): Gradient => interpolate(adopt(gradient, Gradient), {});

export class Gradient extends CanvasGradient {
  /** @internal */
  declare [INTERPOLATION]: Interpolation;

  get colorInterpolationMethod(): ColorInterpolationMethod {
    return this[INTERPOLATION].space;
  }

  set colorInterpolationMethod(value: ColorInterpolationMethod) {
    interpolate(this, { space: toEnum(value, COLOR_METHODS, "colorInterpolationMethod") });
  }

  /** The way round, in the spaces that have a hue. */
  get hueInterpolationMethod(): HueInterpolationMethod {
    return this[INTERPOLATION].hue;
  }

  set hueInterpolationMethod(value: HueInterpolationMethod) {
    interpolate(this, { hue: toEnum(value, HUE_METHODS, "hueInterpolationMethod") });
  }

  get premultipliedAlpha(): boolean {
    return this[INTERPOLATION].isPremultiplied;
  }

  set premultipliedAlpha(value: boolean) {
    interpolate(this, { isPremultiplied: Boolean(value) });
  }

  /** Reported back, with no effect. A context made with `gammaCorrect` dithers. */
  get dithering(): boolean {
    return this[INTERPOLATION].dithers;
  }

  set dithering(value: boolean) {
    interpolate(this, { dithers: Boolean(value) });
  }
}

export class Pattern extends CanvasPattern {
  override setTransform(...matrix: MatrixArguments): void {
    super.setTransform(toAffine("setTransform", matrix));
  }
}
