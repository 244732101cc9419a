// What node-canvas exports beside its canvas, its context and its fonts.
import { version as ownVersion } from "../../../package.json";
import { Image as StandardImage } from "../../api/image.ts";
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

const DATA_MODES = { MODE_IMAGE: 1, MODE_MIME: 2 };

export interface Image extends StandardImage {
  /** Matters only to node-canvas's PDF output. */
  dataMode?: number;
}

export const Image = Object.assign(StandardImage, DATA_MODES) as Readonly<typeof DATA_MODES> & {
  readonly prototype: Image;
  new (width?: number, height?: number): Image;
};

Object.defineProperty(Image.prototype, "dataMode", { value: Image.MODE_IMAGE, writable: true, configurable: true });
