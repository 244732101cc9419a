import { decodeImage } from "../codecs/decode.ts";
import { type AnyContext, readPicture, toContext } from "./calls/context.ts";
import type { Picture } from "./picture.ts";

/** Pixels such as an ImageData, a canvas or 2D context of any library, or the bytes of an image file. */
export type PictureSource = Picture | AnyContext | { getContext(kind: "2d"): AnyContext | null } | Uint8Array;

export function toPicture(source: PictureSource): Picture {
  if (ArrayBuffer.isView(source)) return decodeImage(source);
  const object = Object(source);
  if (typeof object.getContext === "function") return readPicture(toContext(object.getContext("2d"), "compare()"));
  if (typeof object.getImageData === "function") return readPicture(object);
  const { width, height, data } = object;
  const isSide = (side: number): boolean => Number.isInteger(side) && side >= 0;
  if (isSide(width) && isSide(height) && data?.BYTES_PER_ELEMENT === 1 && data.length === 4 * width * height)
    return object;
  throw new TypeError(
    "A picture must be a canvas, a 2D context, an image file's bytes, or { width, height, data } of 8-bit RGBA",
  );
}
