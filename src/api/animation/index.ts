import { once } from "../../support/once.ts";
import type { PaletteConfig, PictureConfig } from "../export/image-options.ts";
import type { ImageData } from "../image-data.ts";
import type { CanvasImageSource } from "../image-source.ts";
import type { Recording } from "./recording.ts";

const recording = once(() => require("./recording.ts") as typeof import("./recording.ts"));

/** `colors` and `dither` are for GIF. */
export interface AnimationOptions extends PaletteConfig, Pick<PictureConfig, "effort"> {
  /** Default: "gif". */
  format?: "gif" | "webp" | "apng";
  /** How many times it is played again. Default: 0, which is for ever. With −1 it plays once. */
  repeat?: number;
  /** WebP: from 0 to 1, where it is lossless. Default: 0.8. */
  quality?: number;
}

export interface AnimationFrameOptions {
  /** How long the frame is shown, in milliseconds, which need not be whole. Default: 100. */
  delay?: number;
}

/** Writes an animated GIF, WebP or PNG. Each frame is compressed as it comes, and stores only what has changed. */
export class AnimationEncoder {
  readonly width: number;
  readonly height: number;
  readonly #recording: Recording;

  constructor(width: number, height: number, options?: AnimationOptions) {
    this.#recording = new (recording().Recording)(width, height, options);
    this.width = width;
    this.height = height;
  }

  get frameCount(): number {
    return this.#recording.frameCount;
  }

  /** Takes the pixels as they are now. The frame must have the animation's size. */
  addFrame(frame: CanvasImageSource | ImageData, options?: AnimationFrameOptions): void {
    this.#recording.add(frame, options);
  }

  /** The file. The encoder is then empty, and can be used again. */
  finish(): Uint8Array {
    return this.#recording.finish();
  }
}
