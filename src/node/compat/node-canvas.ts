// What node-canvas exports beside its canvas, its context and its fonts.
import { version as ownVersion } from "../../../package.json";
import { ImageData } from "../../api/image-data.ts";
import { typedArrayKind } from "../../api/webidl.ts";
import { unsupported } from "./lacking.ts";

/** Of exact-canvas. */
export const version: string = ownVersion;

export function createImageData(width: number, height: number): ImageData;
/** Shares `data`. */
export function createImageData(data: Uint8ClampedArray, width: number, height?: number): ImageData;
export function createImageData(first: number | Uint8ClampedArray, second: number, height?: number): ImageData {
  if (typedArrayKind(first) === "Uint16Array") throw unsupported('The pixel format "RGB16_565"');
  return typeof first === "object" ? new ImageData(first, second, height) : new ImageData(first, second);
}
