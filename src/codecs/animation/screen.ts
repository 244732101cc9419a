import type { Pixels } from "../../color/pixels.ts";
import { packPixel, pixelWords } from "../raster.ts";
import { type Area, bytesOf, clearArea } from "./changes.ts";
import type { Animation, Frame } from "./frames.ts";

/** Source over, with straight alpha. */
function blended(over: number, under: number): number {
  const weight = over >>> 24;
  if (weight === 255) return over;
  if (weight === 0) return under;
  const rest = ((under >>> 24) * (255 - weight)) / 255;
  const level = (shift: number): number =>
    Math.round((((over >> shift) & 255) * weight + ((under >> shift) & 255) * rest) / (weight + rest));
  return packPixel(level(0), level(8), level(16), Math.round(weight + rest));
}

/** Plays an animation. It holds one picture, or two after a frame that is to be undone. */
export class Screen {
  readonly #animation: Animation;
  /** What the next frame is drawn on. */
  #words: Uint32Array | undefined;
  #next = 0;

  constructor(animation: Animation) {
    this.#animation = animation;
  }

  /** The frames that must be drawn, in order, for that of `index` to show. Going back starts afresh. */
  framesUpTo(index: number): Frame[] {
    const { frames, width, height } = this.#animation;
    if (index < this.#next) [this.#words, this.#next] = [undefined, 0];
    const replacesAll = (frame: Frame, place: number): boolean =>
      place <= index &&
      !frame.isBlended &&
      frame.disposal !== "restore" &&
      frame.width === width &&
      frame.height === height;
    this.#next = Math.max(this.#next, frames.findLastIndex(replacesAll));
    return frames.slice(this.#next, index + 1);
  }

  /** Draws the next frame, whose still file has these pixels. Returns the whole picture, for the caller to keep. */
  draw({ data, colorSpace }: Pixels<Uint8Array>): Pixels<Uint8Array> {
    const { frames, width, height } = this.#animation;
    const frame = frames[this.#next];
    const shown = this.#words?.slice() ?? new Uint32Array(width * height);
    // A GIF's frame may reach past the screen.
    const area: Area = {
      ...frame,
      width: Math.min(frame.width, width - frame.x),
      height: Math.min(frame.height, height - frame.y),
    };
    const words = pixelWords(data);
    for (let y = 0; y < area.height; y++) {
      for (let x = 0, from = y * frame.width, to = (area.y + y) * width + area.x; x < area.width; x++, from++, to++) {
        shown[to] = frame.isBlended ? blended(words[from], shown[to]) : words[from];
      }
    }
    if (frame.disposal === "keep") this.#words = shown;
    else if (frame.disposal === "clear") {
      this.#words = shown.slice();
      if (area.width > 0) clearArea(this.#words, width, area);
    }
    this.#next++;
    return { width, height, colorSpace, data: bytesOf(shown) };
  }
}
