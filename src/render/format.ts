import type { Color, ColorSpace } from "../color/color.ts";
import type { ColorFormat } from "../color/format.ts";
import { convertColor, isDisplayP3, isLinear, linearFormOf } from "../color/spaces.ts";
import { Encoding, Storage } from "../kernel/abi.ts";

/** The space that pixels are stored and blended in. */
export function workingSpaceOf(format: ColorFormat): ColorSpace {
  return format.gammaCorrect ? linearFormOf(format.colorSpace) : format.colorSpace;
}

export function storageOf(format: ColorFormat): Storage {
  return format.isFloat ? Storage.Floats : Storage.Bytes;
}

export function pixelBytesOf(format: ColorFormat): number {
  return format.isFloat ? 16 : 4;
}

export function straightEncoding(space: ColorSpace, isFloat: boolean): number {
  return (
    (isFloat ? Encoding.Float : 0) |
    (isLinear(space) ? Encoding.Linear : 0) |
    (isDisplayP3(space) ? Encoding.DisplayP3 : 0)
  );
}

export function encodingOf(format: ColorFormat): number {
  return straightEncoding(workingSpaceOf(format), format.isFloat) | Encoding.Premultiplied;
}

/** The colour in the working space. Only a float16 canvas keeps what lies outside its gamut. */
export function colorFor(format: ColorFormat, color: Color): Color {
  const converted = convertColor(color, workingSpaceOf(format));
  const { red, green, blue, alpha } = converted;
  if (red >= 0 && red <= 1 && green >= 0 && green <= 1 && blue >= 0 && blue <= 1) return converted;
  const [least, most] = format.isFloat && !format.gammaCorrect ? [-65_504, 65_504] : [0, 1];
  const clamp = (value: number): number => Math.min(most, Math.max(least, value || 0));
  return { red: clamp(red), green: clamp(green), blue: clamp(blue), alpha };
}
