import type { ColorSpace } from "../../color/color.ts";
import type { ColorFormat } from "../../color/format.ts";
import { warnOfUnknown } from "../options.ts";
import { isObject, toEnum } from "../webidl.ts";

export const COLOR_SPACES: readonly ColorSpace[] = ["srgb", "srgb-linear", "display-p3", "display-p3-linear"];
const COLOR_TYPES = ["unorm8", "float16"] as const;
export const PRECISIONS = ["default", "reference"] as const;

export interface CanvasRenderingContext2DSettings {
  /** When false, the canvas is opaque and starts black. */
  alpha?: boolean;
  colorSpace?: ColorSpace;
  colorType?: "unorm8" | "float16";
  /** Reported back, with no effect. */
  desynchronized?: boolean;
  /** Blends, interpolates and resamples in linear light, and dithers the output. */
  gammaCorrect?: boolean;
  /** With "reference", every pixel's coverage is within 1 level of 255 of its true area, however long that takes. */
  precision?: "default" | "reference";
  /** Reported back, with no effect: reading is always cheap. */
  willReadFrequently?: boolean;
}

export type ContextAttributes = Required<Omit<CanvasRenderingContext2DSettings, "precision">> & {
  /** Absent at the default. */
  precision?: "reference";
};

/** The last three are other canvases': node-canvas's format, and two that only a screen has a use for. */
export const SETTINGS = [
  ...["alpha", "colorSpace", "colorType", "desynchronized", "gammaCorrect", "precision", "willReadFrequently"],
  ...["pixelFormat", "toneMapping", "storage"],
];

export function toContextAttributes(value: unknown): ContextAttributes {
  const settings: CanvasRenderingContext2DSettings = isObject(value) ? value : {};
  warnOfUnknown(settings, "a 2D context", SETTINGS);
  const { alpha = true } = settings;
  return {
    alpha: Boolean(alpha),
    colorSpace: toEnum(settings.colorSpace, COLOR_SPACES, "colorSpace", "srgb"),
    colorType: toEnum(settings.colorType, COLOR_TYPES, "colorType", "unorm8"),
    desynchronized: Boolean(settings.desynchronized),
    gammaCorrect: Boolean(settings.gammaCorrect),
    ...(toEnum(settings.precision, PRECISIONS, "precision", "default") === "reference" && { precision: "reference" }),
    willReadFrequently: Boolean(settings.willReadFrequently),
  };
}

export function formatFor({ alpha, colorSpace, colorType, gammaCorrect, precision }: ContextAttributes): ColorFormat {
  // Linear light bands badly in eight bits.
  const isFloat = gammaCorrect || colorType === "float16" || colorSpace.endsWith("-linear");
  return { colorSpace, isFloat, isOpaque: !alpha, gammaCorrect, isReference: precision === "reference" };
}
