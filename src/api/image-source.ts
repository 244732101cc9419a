// How canvases, images and bitmaps hand their pictures to whatever draws them.
import type { Picture } from "../list/picture.ts";
import type { Backing } from "./backing.ts";
import { hasSlot, isObject } from "./webidl.ts";

export const PICTURE = Symbol("picture");

/** A Canvas, an OffscreenCanvas, an Image or an ImageBitmap. */
export interface CanvasImageSource {
  readonly width: number;
  readonly height: number;
  /**
   * The standard's "check the usability of the image argument": null when there is nothing to draw
   * yet, and an InvalidStateError when there never will be. Whoever keeps a bitmap must hold it.
   * @internal
   */
  [PICTURE](target?: Backing, isTile?: boolean): Picture | null;
}

export function isImageSource(value: unknown): value is CanvasImageSource {
  return hasSlot<CanvasImageSource>(value, PICTURE);
}

export function toImageSource(value: unknown): CanvasImageSource {
  if (isImageSource(value)) return value;
  throw new TypeError("The image must be a Canvas, an OffscreenCanvas, an Image or an ImageBitmap of this package");
}

/** By its shape, since a Blob may come from another realm or from a library. */
export function isBlob(value: unknown): value is Blob {
  return isObject(value) && typeof (value as Blob).arrayBuffer === "function";
}
