// WebCodecs' ImageDecoder. Only this face of it loads with the package.
import { once } from "../../support/once.ts";
import { defineInterface } from "../webidl.ts";
import type { Decoding } from "./decoding.ts";
import type { ImageTrackList } from "./tracks.ts";
import type { VideoFrame } from "./video-frame.ts";

const decoding = once(() => require("./decoding.ts") as typeof import("./decoding.ts"));

export interface ImageDecoderInit {
  /** A file's bytes, or a stream of them. */
  data: ArrayBufferView | ArrayBufferLike | AsyncIterable<Uint8Array>;
  /** A media type. As for an `Image`, the content decides which format is read. */
  type: string;
  /** "none" ignores the file's colour profile. */
  colorSpaceConversion?: "default" | "none";
  /** Hints, to be given together. Frames have the file's own size. */
  desiredWidth?: number;
  desiredHeight?: number;
  /** A file has only one track, so this has no effect. */
  preferAnimation?: boolean;
  /** The data is copied, so these stay usable. */
  transfer?: ArrayBuffer[];
}

export interface ImageDecodeOptions {
  /** Default: 0. */
  frameIndex?: number;
  /** Frames are always complete. */
  completeFramesOnly?: boolean;
}

export interface ImageDecodeResult {
  image: VideoFrame;
  complete: boolean;
}

/** Reads the frames of an animated GIF, WebP or PNG, or the one frame of any other raster file. */
export class ImageDecoder {
  readonly #decoding: Decoding;

  static {
    defineInterface(ImageDecoder, "ImageDecoder");
  }

  static async isTypeSupported(type: string): Promise<boolean> {
    return decoding().isTypeSupported(`${type}`);
  }

  constructor(init: ImageDecoderInit) {
    this.#decoding = new (decoding().Decoding)(init);
  }

  get type(): string {
    return this.#decoding.type;
  }

  /** Whether all the data has come. */
  get complete(): boolean {
    return this.#decoding.isComplete;
  }

  get completed(): Promise<void> {
    return this.#decoding.completed;
  }

  /** Empty until its `ready` resolves. */
  get tracks(): ImageTrackList {
    return this.#decoding.tracks;
  }

  /** The whole picture as it stands at that frame. */
  async decode(options?: ImageDecodeOptions): Promise<ImageDecodeResult> {
    return { image: await this.#decoding.decode(options), complete: true };
  }

  /** Rejects the calls of `decode` that are waiting. */
  reset(): void {
    this.#decoding.abort("reset");
  }

  close(): void {
    this.#decoding.close();
  }
}
