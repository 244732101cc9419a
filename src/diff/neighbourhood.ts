import type { Pair } from "./picture.ts";

/** The pixels in a square that moves over a picture. `levels` are four to a pixel, and offsets point into them. */
export class Neighbourhood {
  readonly #width: number;
  readonly #height: number;
  readonly #reach: number;
  readonly #step: number;
  readonly #offsets: Int32Array;
  #count = 0;

  /** The square takes `reach` steps each way from its centre. */
  constructor({ width, height }: Pair, reach: number, step = 1) {
    this.#width = width;
    this.#height = height;
    this.#reach = reach * step;
    this.#step = step;
    this.#offsets = new Int32Array((2 * reach + 1) ** 2);
  }

  centreOn(pixel: number): void {
    const x = pixel % this.#width;
    const y = (pixel - x) / this.#width;
    const right = Math.min(x + this.#reach, this.#width - 1);
    const bottom = Math.min(y + this.#reach, this.#height - 1);
    this.#count = 0;
    for (let row = Math.max(y - this.#reach, 0); row <= bottom; row += this.#step) {
      for (let column = Math.max(x - this.#reach, 0); column <= right; column += this.#step) {
        this.#offsets[this.#count++] = 4 * (row * this.#width + column);
      }
    }
  }

  /** The largest level of a channel less the smallest. */
  range(levels: Float32Array, channel: number): number {
    let least = Infinity;
    let most = -Infinity;
    for (let i = 0; i < this.#count; i++) {
      least = Math.min(least, levels[this.#offsets[i] + channel]);
      most = Math.max(most, levels[this.#offsets[i] + channel]);
    }
    return most - least;
  }

  /** The same along any direction among the four channels. */
  rangeAlong(levels: Float32Array, [red, green, blue, alpha]: readonly number[]): number {
    let least = Infinity;
    let most = -Infinity;
    for (let i = 0; i < this.#count; i++) {
      const at = this.#offsets[i];
      const level = red * levels[at] + green * levels[at + 1] + blue * levels[at + 2] + alpha * levels[at + 3];
      least = Math.min(least, level);
      most = Math.max(most, level);
    }
    return most - least;
  }

  sum(levels: Float32Array, channel: number): number {
    let sum = 0;
    for (let i = 0; i < this.#count; i++) sum += levels[this.#offsets[i] + channel];
    return sum;
  }

  largestGap(first: Float32Array, second: Float32Array, channel: number): number {
    let gap = 0;
    for (let i = 0; i < this.#count; i++) {
      const at = this.#offsets[i] + channel;
      gap = Math.max(gap, Math.abs(first[at] - second[at]));
    }
    return gap;
  }

  /** The offset of the pixel whose colour is least like the one at `offset`. */
  farthestFrom(levels: Float32Array, offset: number): number {
    let farthest = offset;
    let most = 0;
    for (let i = 0; i < this.#count; i++) {
      let distance = 0;
      for (let channel = 0; channel < 4; channel++) {
        distance += Math.abs(levels[this.#offsets[i] + channel] - levels[offset + channel]);
      }
      if (distance <= most) continue;
      most = distance;
      farthest = this.#offsets[i];
    }
    return farthest;
  }
}
