import { PLAIN_STYLE } from "../list/style.ts";
import { BACKING, type Backing } from "./backing.ts";
import type { Canvas } from "./canvas.ts";
import { type ImageBitmap, takePicture } from "./image-bitmap.ts";
import type { OffscreenCanvas } from "./offscreen-canvas.ts";
import { defineInterface, type INTERNAL, requireArguments, requireInternal } from "./webidl.ts";

/** The slot in which a canvas keeps its ImageBitmapRenderingContext's Output. */
export const OUTPUT = Symbol("output");

export interface ImageBitmapRenderingContextSettings {
  /** When false, the bitmap is put on black. */
  alpha?: boolean;
}

/** What such a canvas shows: a bitmap at its own size, or else nothing at the size that the canvas reports. */
export class Output {
  readonly context: ImageBitmapRenderingContext;
  width: number;
  height: number;
  isBlank = true;

  constructor(
    key: typeof INTERNAL,
    readonly canvas: Canvas | OffscreenCanvas,
    settings: unknown,
  ) {
    const { alpha = true }: ImageBitmapRenderingContextSettings = Object(settings);
    const backing = canvas[BACKING];
    backing.setFormat({ ...backing.format, isOpaque: !alpha });
    this.width = backing.width;
    this.height = backing.height;
    this.context = new ImageBitmapRenderingContext(key, this);
  }

  resize(width: number, height: number): void {
    this.width = width;
    this.height = height;
    if (this.isBlank) this.canvas[BACKING].resize(width, height);
  }
}

/** The size that a canvas's `width` and `height` report. */
export function sizeOf(canvas: { [BACKING]: Backing; [OUTPUT]: Output | null }): { width: number; height: number } {
  return canvas[OUTPUT] ?? canvas[BACKING];
}

export class ImageBitmapRenderingContext {
  static {
    defineInterface(ImageBitmapRenderingContext, "ImageBitmapRenderingContext");
  }

  readonly #output: Output;

  /** @internal */
  constructor(key: typeof INTERNAL, output: Output) {
    requireInternal(key);
    this.#output = output;
  }

  get canvas(): Canvas | OffscreenCanvas {
    return this.#output.canvas;
  }

  /** Makes the bitmap the canvas's picture, and closes it. Null leaves the canvas blank. */
  transferFromImageBitmap(bitmap: ImageBitmap | null): void {
    const output = this.#output;
    requireArguments("transferFromImageBitmap", arguments.length, 1);
    const picture = bitmap == null ? null : takePicture(bitmap);
    const { width, height } = picture ?? output;
    const backing = output.canvas[BACKING];
    output.isBlank = !picture;
    backing.resize(width, height);
    const whole = { x: 0, y: 0, width, height };
    if (picture) backing.backend.image(picture, whole, whole, PLAIN_STYLE);
  }
}
