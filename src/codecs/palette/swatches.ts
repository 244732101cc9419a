import { setPoint } from "./points.ts";

/** Past this many, similar colours are pooled. Choosing a palette then takes a bounded time. */
const MAX_SWATCHES = 2 ** 15;

/** A picture's colours, or pools of those that are alike. */
export interface Swatches {
  /** How many pixels each has. */
  readonly weights: Float64Array;
  /** The mean point of each. */
  readonly points: Float64Array;
}

/** Numbers different words in the order that it meets them. */
export class WordTable {
  readonly words: Uint32Array;
  count = 0;
  /** A word's number and 1, or else 0. Four slots to a word keep probes short. */
  readonly #slots: Uint16Array;
  readonly #shift: number;

  constructor(most: number) {
    this.words = new Uint32Array(most);
    this.#shift = Math.clz32(most - 1) - 2;
    this.#slots = new Uint16Array(2 ** (32 - this.#shift));
  }

  /** −1 if the word is new and the table is full. */
  numberOf(word: number): number {
    const slots = this.#slots;
    let slot = Math.imul(word, 0x9e3779b1) >>> this.#shift;
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      if ((this.words[slots[slot] - 1] | 0) === (word | 0)) return slots[slot] - 1;
    }
    if (this.count === this.words.length) return -1;
    this.words[this.count] = word;
    slots[slot] = ++this.count;
    return this.count - 1;
  }
}

/** Pools the colours that are alike but for their lowest bits. Gives up when there are too many. */
function pool(words: Uint32Array, droppedBits: number): Swatches | undefined {
  const mask = Math.imul((0xff << droppedBits) & 0xff, 0x01010101);
  const table = new WordTable(MAX_SWATCHES);
  const [weights, sums] = [new Float64Array(MAX_SWATCHES), new Float64Array(4 * MAX_SWATCHES)];
  const point = new Float64Array(4);
  for (let start = 0, end = 1; start < words.length; start = end++) {
    const word = words[start];
    while (end < words.length && words[end] === word) end++;
    const alpha = word >>> 24;
    // Neither opaque nor transparent pixels share a pool with translucent ones.
    const swatch = table.numberOf(alpha === 0 ? 0 : (word & mask) | (alpha === 255 ? 0xff000000 : ~mask & 1));
    if (swatch < 0) return undefined;
    setPoint(point, 0, word);
    weights[swatch] += end - start;
    for (let channel = 0; channel < 4; channel++) sums[4 * swatch + channel] += point[channel] * (end - start);
  }
  const points = sums.subarray(0, 4 * table.count).map((sum, at) => sum / weights[at >> 2]);
  return { weights: weights.subarray(0, table.count), points };
}

export function swatchesOf(words: Uint32Array): Swatches {
  let swatches: Swatches | undefined;
  for (let droppedBits = 0; !swatches; droppedBits++) swatches = pool(words, droppedBits);
  return swatches;
}
