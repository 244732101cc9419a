import type { Picture } from "../list/picture.ts";
import type { ImageBitmapOptions, ImageBitmapSource } from "./image-bitmap-factory.ts";
import { PICTURE } from "./image-source.ts";
import { defineInterface, domError, hasSlot, INTERNAL, requireInternal, requireSlot } from "./webidl.ts";

const CONTENT = Symbol("content");

export class ImageBitmap {
  /**
   * Null once closed.
   * @internal
   */
  [CONTENT]: Picture | null;

  /** @internal */
  constructor(key: typeof INTERNAL, picture: Picture) {
    requireInternal(key);
    this[CONTENT] = picture;
  }

  get width(): number {
    return requireSlot(this[CONTENT])?.width ?? 0;
  }

  get height(): number {
    return requireSlot(this[CONTENT])?.height ?? 0;
  }

  /** Lets go of the pixels now, without waiting for the garbage collector to find the object. */
  close(): void {
    requireSlot(this[CONTENT]);
    this[CONTENT] = null;
  }

  /** @internal */
  [PICTURE](): Picture {
    if (!this[CONTENT]) throw domError("InvalidStateError", "The ImageBitmap is closed");
    return this[CONTENT];
  }
}

defineInterface(ImageBitmap, "ImageBitmap");

/** Closes the bitmap, and gives what it held. */
export function takePicture(bitmap: unknown): Picture {
  if (!hasSlot<ImageBitmap>(bitmap, CONTENT)) throw new TypeError("The bitmap must be an ImageBitmap of this package");
  const picture = bitmap[PICTURE]();
  bitmap[CONTENT] = null;
  return picture;
}

export function createImageBitmap(image: ImageBitmapSource, options?: ImageBitmapOptions): Promise<ImageBitmap>;
export function createImageBitmap(
  image: ImageBitmapSource,
  sx: number,
  sy: number,
  sw: number,
  sh: number,
  options?: ImageBitmapOptions,
): Promise<ImageBitmap>;
export async function createImageBitmap(image: ImageBitmapSource, ...rest: unknown[]): Promise<ImageBitmap> {
  const { bitmapPicture } = require("./image-bitmap-factory.ts") as typeof import("./image-bitmap-factory.ts");
  return new ImageBitmap(INTERNAL, await bitmapPicture(image, rest));
}
