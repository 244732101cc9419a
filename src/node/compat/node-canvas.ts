// What node-canvas exports beside its canvas, its context and its fonts.
import { version as ownVersion } from "../../../package.json";
import { ImageData } from "../../api/image-data.ts";
import { typedArrayKind } from "../../api/webidl.ts";
import { pixelFormats } from "./context.ts";

/** Of exact-canvas. */
export const version: string = ownVersion;

export function createImageData(width: number, height: number): ImageData;
/** Shares `data`. A Uint16Array is RGB16_565, and bytes that are as many as the pixels are A8. */
export function createImageData(data: Uint8ClampedArray | Uint16Array, width: number, height?: number): ImageData;
export function createImageData(
  first: number | Uint8ClampedArray | Uint16Array,
  second: number,
  height?: number,
): ImageData {
  if (typeof first !== "object") return new ImageData(first, second);
  const isPacked = typedArrayKind(first) === "Uint16Array" || first?.length === second * (height as number);
  return isPacked ? pixelFormats().wrapSamples(first, second, height) : new ImageData(first, second, height);
}
