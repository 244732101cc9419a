// How canvases, images and bitmaps hand their pixels to whatever draws them.
import type { ColorSpace } from "../color/color.ts";
import type { Surface } from "../render/surface.ts";
import { hasSlot, isObject } from "./webidl.ts";

export const PICTURE = Symbol("picture");

/** What an image source shows at this moment. */
export interface SourcePicture {
  /** The natural size, in which source rectangles are given. */
  readonly width: number;
  readonly height: number;
  /** Whether the pixels can change later, so that whoever keeps them must take a copy. */
  readonly isLive: boolean;
  /**
   * The pixels, stretched over the natural size. The arguments are hints: device pixels per natural
   * pixel, and the target's colour space. A vector image answers with a surface of that resolution.
   */
  surface(scaleX: number, scaleY: number, colorSpace: ColorSpace): Surface;
}

/** A Canvas, an OffscreenCanvas, an Image or an ImageBitmap. */
export interface CanvasImageSource {
  readonly width: number;
  readonly height: number;
  /**
   * The standard's "check the usability of the image argument": null when there is nothing to draw
   * yet, and an InvalidStateError when there never will be.
   * @internal
   */
  [PICTURE](): SourcePicture | null;
}

export function isImageSource(value: unknown): value is CanvasImageSource {
  return hasSlot<CanvasImageSource>(value, PICTURE);
}

export function toImageSource(value: unknown): CanvasImageSource {
  if (isImageSource(value)) return value;
  throw new TypeError("The image must be a Canvas, an OffscreenCanvas, an Image or an ImageBitmap of this package");
}

export function pictureOfSurface(surface: Surface, isLive: boolean): SourcePicture {
  return { width: surface.width, height: surface.height, isLive, surface: () => surface };
}

/** By its shape, since a Blob may come from another realm or from a library. */
export function isBlob(value: unknown): value is Blob {
  return isObject(value) && typeof (value as Blob).arrayBuffer === "function";
}
