import { CanvasGradient } from "../../../api/gradient.ts";
import { CanvasPattern } from "../../../api/pattern.ts";
import { type MatrixArguments, toAffine } from "./geometry.ts";
import { defineFixed } from "./lacking.ts";

export class Gradient extends CanvasGradient {
  /** Ignored. A context made with `gammaCorrect` dithers. */
  declare dithering?: boolean;

  static {
    defineFixed(Gradient, {
      colorInterpolationMethod: "srgb",
      hueInterpolationMethod: "shorter",
      premultipliedAlpha: false,
    });
  }
}

export class Pattern extends CanvasPattern {
  override setTransform(...matrix: MatrixArguments): void {
    super.setTransform(toAffine("setTransform", matrix));
  }
}
