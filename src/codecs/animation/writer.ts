import type { EncodeOptions } from "../encode-options.ts";
import type { Size } from "../raster.ts";

export interface AnimationSettings extends Size, Pick<EncodeOptions, "quality" | "effort" | "colors" | "dither"> {
  /** How many times it is played in all, or 0 for ever. */
  readonly plays: number;
}

/** Compresses frames as they come, and keeps the pixels of no more than the last two. */
export interface AnimationWriter {
  /** Takes over `rgba`, which is a whole frame in sRGB with straight alpha. If it throws, nothing has been added. */
  add(rgba: Uint8Array, milliseconds: number): void;
  /** There must have been a frame. */
  finish(): Uint8Array<ArrayBuffer>;
}

/** Rounds the times at which frames end, and not their delays, so that the errors do not add up. */
export class Clock {
  #now = 0;

  /** `tick` is the format's unit of time, in milliseconds. */
  constructor(private readonly tick: number) {}

  /** For a frame that starts now. */
  ticksFor(milliseconds: number): number {
    return Math.round((this.#now + milliseconds) / this.tick) - Math.round(this.#now / this.tick);
  }

  advance(milliseconds: number): void {
    this.#now += milliseconds;
  }
}
