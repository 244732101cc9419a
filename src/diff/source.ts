import { isImageSource, PICTURE } from "../api/image-source.ts";
import { decodeImage } from "../codecs/decode.ts";
import { createCanvas } from "../node/canvas.ts";
import { type AnyCanvas, type AnyContext, type Context, readPicture } from "./calls/context.ts";
import type { Picture } from "./picture.ts";

/** Pixels such as an ImageData, a canvas or 2D context of any library, an image, or the bytes of an image file. */
export type PictureSource = Picture | AnyContext | AnyCanvas | Uint8Array | Pick<Picture, "width" | "height">;

/** Reads one of our images, or a canvas of ours that has no 2D context to ask. */
function pictureOfImage(image: { width: number; height: number }): Picture {
  const picture = isImageSource(image) ? image[PICTURE]() : null;
  if (!picture) throw new TypeError("The image to compare has not loaded");
  const context = createCanvas(picture.width, picture.height).getContext("2d");
  context.drawImage(image as never, 0, 0, picture.width, picture.height);
  return readPicture(context as Context);
}

/** A canvas that has handed its control to an OffscreenCanvas throws. */
function contextOf(canvas: AnyCanvas): AnyContext | null {
  try {
    return canvas.getContext("2d");
  } catch (error) {
    if (isImageSource(canvas)) return null;
    throw error;
  }
}

export function toPicture(source: PictureSource): Picture {
  if (ArrayBuffer.isView(source)) return decodeImage(source);
  const object = Object(source);
  const context = typeof object.getContext === "function" ? contextOf(object) : object;
  if (typeof context?.getImageData === "function") return readPicture(context);
  if (isImageSource(object)) return pictureOfImage(object);
  const { width, height, data } = object;
  const isSide = (side: number): boolean => Number.isInteger(side) && side >= 0;
  if (isSide(width) && isSide(height) && data?.BYTES_PER_ELEMENT === 1 && data.length === 4 * width * height)
    return object;
  throw new TypeError(
    "A picture must be a canvas, a 2D context, an image, an image file's bytes, or { width, height, data } of 8-bit RGBA",
  );
}
