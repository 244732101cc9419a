import type { Color, ColorSpace } from "../color/color.ts";
import { convertColor, isDisplayP3, isLinear, linearFormOf } from "../color/spaces.ts";
import { Encoding, Storage } from "../kernel/abi.ts";

export interface SurfaceFormat {
  /** The space that colours are read back in. */
  readonly colorSpace: ColorSpace;
  readonly isFloat: boolean;
  readonly isOpaque: boolean;
  /** Keeps linear light inside, resamples bicubically and dithers on the way out. Needs `isFloat`. */
  readonly gammaCorrect: boolean;
}

export const DEFAULT_FORMAT: SurfaceFormat = {
  colorSpace: "srgb",
  isFloat: false,
  isOpaque: false,
  gammaCorrect: false,
};

/** The space that pixels are stored and blended in. */
export function workingSpaceOf(format: SurfaceFormat): ColorSpace {
  return format.gammaCorrect ? linearFormOf(format.colorSpace) : format.colorSpace;
}

export function storageOf(format: SurfaceFormat): Storage {
  return format.isFloat ? Storage.Floats : Storage.Bytes;
}

export function pixelBytesOf(format: SurfaceFormat): number {
  return format.isFloat ? 16 : 4;
}

export function straightEncoding(space: ColorSpace, isFloat: boolean): number {
  return (
    (isFloat ? Encoding.Float : 0) |
    (isLinear(space) ? Encoding.Linear : 0) |
    (isDisplayP3(space) ? Encoding.DisplayP3 : 0)
  );
}

export function encodingOf(format: SurfaceFormat): number {
  return straightEncoding(workingSpaceOf(format), format.isFloat) | Encoding.Premultiplied;
}

/** The colour in the working space. Only a float16 canvas keeps what lies outside its gamut. */
export function colorFor(format: SurfaceFormat, color: Color): Color {
  const converted = convertColor(color, workingSpaceOf(format));
  const { red, green, blue, alpha } = converted;
  if (red >= 0 && red <= 1 && green >= 0 && green <= 1 && blue >= 0 && blue <= 1) return converted;
  const [least, most] = format.isFloat && !format.gammaCorrect ? [-65_504, 65_504] : [0, 1];
  const clamp = (value: number): number => Math.min(most, Math.max(least, value || 0));
  return { red: clamp(red), green: clamp(green), blue: clamp(blue), alpha };
}
