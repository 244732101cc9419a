// The work behind ImageDecoder.
import type { Animation } from "../../codecs/animation/frames.ts";
import { readAnimation } from "../../codecs/animation/read.ts";
import { Screen } from "../../codecs/animation/screen.ts";
import { viewOfBytes } from "../../codecs/bytes.ts";
import { decodeImage, isRaster } from "../../codecs/decode.ts";
import { readStream } from "../../codecs/read-stream.ts";
import { imageSettings } from "../../codecs/settings.ts";
import type { Pixels } from "../../color/pixels.ts";
import { decodeSourceLater } from "../../images/decode.ts";
import { queueTask } from "../../support/queue-task.ts";
import { domError, isObject, quote, toDictionary, toEnforcedUnsignedLong, toEnum } from "../webidl.ts";
import type { ImageDecodeOptions, ImageDecoderInit } from "./index.ts";
import { ImageTrack, ImageTrackList } from "./tracks.ts";
import { VideoFrame } from "./video-frame.ts";

const TYPES = /^image\/(a?png|x-png|p?jpeg|jpg|gif|webp|avif|bmp|x-ms-bmp|x-icon|vnd\.microsoft\.icon)$/i;

export const isTypeSupported = (type: string): boolean => TYPES.test(type);

const nextTask = (): Promise<void> => new Promise((resolve) => queueTask(resolve));
const ignore = (): void => {};
const encodingError = (error: unknown): Error => domError("EncodingError", (error as Error).message);

function readData(data: unknown): Uint8Array | Promise<Uint8Array> {
  const bytes = viewOfBytes(data);
  if (bytes?.length === 0) throw new TypeError("The ImageDecoder's data is empty");
  if (bytes) return bytes.slice();
  if (!isObject(data) || !(Symbol.asyncIterator in data))
    throw new TypeError("The ImageDecoder's data must be bytes or a stream");
  if ((data as { locked?: boolean }).locked) throw new TypeError("The ImageDecoder's stream is locked");
  return readStream(data as AsyncIterable<unknown>, imageSettings.maxBytes);
}

interface Content {
  readonly file: Uint8Array;
  readonly animation: Animation | undefined;
  readonly screen: Screen | undefined;
}

export class Decoding {
  readonly type: string;
  readonly tracks: ImageTrackList;
  readonly completed: Promise<void>;
  isComplete: boolean;
  readonly #target: "display-p3" | "unconverted";
  #content: Content | undefined;
  #isClosed = false;
  /** Frames build on each other, so calls take turns. */
  #lastCall: Promise<unknown>;
  readonly #waiting = new Set<(error: Error) => void>();

  constructor(init: ImageDecoderInit) {
    const { colorSpaceConversion, data, desiredHeight, desiredWidth, type } = toDictionary(
      init,
      "The ImageDecoder's options",
    );
    if (type === undefined) throw new TypeError("The ImageDecoder needs a type, such as image/gif");
    if ((desiredWidth === undefined) !== (desiredHeight === undefined))
      throw new TypeError("desiredWidth and desiredHeight must be given together");
    const conversion = toEnum(colorSpaceConversion, ["default", "none"], "colorSpaceConversion", "default");
    this.#target = conversion === "none" ? "unconverted" : "display-p3";
    this.type = `${type}`;
    const file = readData(data);
    this.isComplete = !("then" in file);
    const arrived = Promise.resolve(file);
    this.completed = arrived.then(() => {
      this.isComplete = true;
    });
    this.tracks = new ImageTrackList(arrived.then((bytes) => this.#open(bytes)));
    // A program need not look at either promise.
    this.completed.catch(ignore);
    this.#lastCall = this.tracks.ready.catch(ignore);
  }

  #open(file: Uint8Array): void {
    if (this.#isClosed) throw domError("AbortError", "The ImageDecoder was closed");
    if (!isTypeSupported(this.type))
      throw domError("NotSupportedError", `The type ${quote(this.type)} is not supported`);
    try {
      // The decoder's own error says what the file is.
      if (!isRaster(file)) decodeImage(file);
      const animation = readAnimation(file);
      const track = new ImageTrack(animation !== undefined, animation?.frames.length ?? 1, animation?.repetitions ?? 0);
      Object.defineProperty(this.tracks, 0, { value: track, enumerable: true, configurable: true });
      this.#content = { file, animation, screen: animation && new Screen(animation) };
    } catch (error) {
      throw encodingError(error);
    }
  }

  decode(options: ImageDecodeOptions | undefined): Promise<VideoFrame> {
    const index = toEnforcedUnsignedLong(toDictionary(options, "The options").frameIndex ?? 0, "frameIndex");
    if (this.#isClosed) throw domError("InvalidStateError", "The ImageDecoder is closed");
    if (this.tracks.length > 0 && !this.tracks.selectedTrack)
      throw domError("InvalidStateError", "No track is selected");
    return new Promise((resolve, reject) => {
      this.#waiting.add(reject);
      this.#lastCall = this.#lastCall
        .then(() => this.tracks.ready)
        .then(() => this.#frameAt(index, () => this.#waiting.has(reject)))
        .then(resolve, reject)
        .then(() => this.#waiting.delete(reject));
    });
  }

  async #frameAt(index: number, isWanted: () => boolean): Promise<VideoFrame> {
    const { file, animation, screen } = this.#content as Content;
    const count = animation?.frames.length ?? 1;
    if (index >= count) throw new RangeError(`The frameIndex must be from 0 to ${count - 1}, but is ${index}`);
    try {
      if (!animation || !screen) return new VideoFrame(await this.#pixelsOf(file), 0, null);
      let shown!: Pixels<Uint8Array>;
      for (const frame of screen.framesUpTo(index)) {
        if (isWanted()) shown = screen.draw(await this.#pixelsOf(frame.stillFile()));
      }
      const start = animation.frames.slice(0, index).reduce((sum, { milliseconds }) => sum + milliseconds, 0);
      return new VideoFrame(shown, Math.round(1000 * start), Math.round(1000 * animation.frames[index].milliseconds));
    } catch (error) {
      throw encodingError(error);
    }
  }

  async #pixelsOf(file: Uint8Array): Promise<Pixels<Uint8Array>> {
    await nextTask();
    const { content } = await decodeSourceLater(file, { target: this.#target, needsPixels: true });
    return (content as { pixels: Pixels<Uint8Array> }).pixels;
  }

  abort(reason: "reset" | "closed"): void {
    for (const reject of this.#waiting) reject(domError("AbortError", `The ImageDecoder was ${reason}`));
    this.#waiting.clear();
  }

  close(): void {
    this.abort("closed");
    this.#isClosed = true;
    this.#content = undefined;
    Reflect.deleteProperty(this.tracks, 0);
  }
}
