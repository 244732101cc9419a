import { warnOfUnknown } from "../../api/options.ts";
import { viewOfBytes } from "../../codecs/bytes.ts";
import { once } from "../../support/once.ts";
import { GifDisposal } from "./napi.ts";
import { asBuffer, type FileBuffer } from "./output.ts";

const gif = once(() => require("../../codecs/gif/encode.ts") as typeof import("../../codecs/gif/encode.ts"));

export interface GifConfig {
  /** Ignored: every palette is chosen with the same care. */
  quality?: number;
}

export interface GifEncoderConfig extends GifConfig {
  /** How many times the animation repeats. Default: 0, which is for ever. With −1 it plays once. */
  repeat?: number;
}

export interface GifFrameConfig {
  /** In milliseconds, which are rounded to 10 so that the errors do not add up. Default: 100. */
  delay?: number;
  /** What happens to the frame before the next is drawn. Default: `GifDisposal.Keep`. */
  disposal?: GifDisposal;
  /** An entry of the frame's palette to make transparent. Pixels with an alpha under 128 are so without it. */
  transparent?: number;
  left?: number;
  top?: number;
}

const MAX_FIELD = 65_535;
const DEFAULT_DELAY = 100;
/** In hundredths of a second. Browsers show a frame with less for a tenth. */
const LEAST_PLAYED_DELAY = 2;

function toWhole(name: string, value: number, least: number, most: number): number {
  const whole = Math.trunc(value);
  if (whole >= least && whole <= most) return whole;
  throw new RangeError(`The GIF's ${name} must be from ${least} to ${most}, not ${value}`);
}

/** Writes an animated GIF. Each frame is compressed as it is added, so its pixels are not kept. */
export class GifEncoder {
  readonly width: number;
  readonly height: number;
  readonly #repeat: number;
  #frames: Uint8Array[] = [];
  /** In milliseconds: how far the delays that are written have fallen behind those that were given. */
  #lag = 0;

  constructor(width: number, height: number, config?: GifEncoderConfig | null) {
    this.width = toWhole("width", width, 1, MAX_FIELD);
    this.height = toWhole("height", height, 1, MAX_FIELD);
    warnOfUnknown(config ?? {}, "a GifEncoder", ["repeat", "quality"]);
    this.#repeat = toWhole("repeat", config?.repeat ?? 0, -1, MAX_FIELD);
  }

  get frameCount(): number {
    return this.#frames.length;
  }

  /** `data` is RGBA with straight alpha, as in an `ImageData`. */
  addFrame(data: Uint8Array | Uint8ClampedArray, width: number, height: number, config?: GifFrameConfig | null): void {
    const bytes = viewOfBytes(data);
    if (!bytes) throw new TypeError("A GIF frame's data must be a typed array of RGBA bytes");
    const frame = {
      width: toWhole("frame width", width, 1, this.width),
      height: toWhole("frame height", height, 1, this.height),
      data: bytes,
    };
    const length = 4 * frame.width * frame.height;
    if (bytes.length !== length) {
      throw new RangeError(`A GIF frame of ${width}×${height} takes ${length} bytes, not ${bytes.length}`);
    }
    const { left = 0, top = 0, delay = DEFAULT_DELAY, disposal = GifDisposal.Keep, transparent } = config ?? {};
    warnOfUnknown(config ?? {}, "a GIF frame", ["left", "top", "delay", "disposal", "transparent"]);
    toWhole("delay", delay, 0, 10 * MAX_FIELD);
    const due = this.#lag + Number(delay);
    const least = delay >= 15 ? LEAST_PLAYED_DELAY : 0;
    const options = {
      left: toWhole("frame's left", left, 0, this.width - frame.width),
      top: toWhole("frame's top", top, 0, this.height - frame.height),
      delay: Math.min(Math.max(Math.round(due / 10), least), MAX_FIELD),
      disposal: toWhole("disposal", disposal, GifDisposal.Keep, GifDisposal.Previous) + 1,
      transparent: transparent === undefined ? undefined : toWhole("transparent index", transparent, 0, 255),
    };
    this.#frames.push(gif().encodeFrame(frame, options));
    this.#lag = Math.max(due - 10 * options.delay, -5);
  }

  /** The file. The encoder is then empty, and can be used again. */
  finish(): FileBuffer {
    if (this.#frames.length === 0) throw new Error("Cannot encode a GIF with no frames");
    const file = gif().joinFrames(this, this.#frames, this.#repeat < 0 ? undefined : this.#repeat);
    this.dispose();
    return asBuffer(file);
  }

  /** Drops the frames. */
  dispose(): void {
    this.#frames = [];
    this.#lag = 0;
  }

  [Symbol.dispose](): void {
    this.dispose();
  }
}
