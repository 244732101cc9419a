// Gives each pixel an entry of a palette.
import { NearestEntry, pointsOf, setPoint } from "./points.ts";

const MEMO_BITS = 15;
/** Passing on all of the error lets it pile up without end where the palette cannot reach a colour. */
const PASSED_ON = 15 / 16;

/** Remembers the entries of the colours that it met last. */
class Matcher {
  readonly entries: Float64Array;
  readonly nearest: NearestEntry;
  readonly #words = new Int32Array(1 << MEMO_BITS);
  readonly #found = new Int16Array(1 << MEMO_BITS).fill(-1);
  readonly #point = new Float64Array(4);
  #last = 0;

  constructor(palette: Uint32Array) {
    this.entries = pointsOf(palette);
    this.nearest = new NearestEntry(this.entries);
  }

  entryOf(word: number): number {
    const slot = Math.imul(word, 0x9e3779b1) >>> (32 - MEMO_BITS);
    if (this.#words[slot] !== (word | 0) || this.#found[slot] < 0) {
      setPoint(this.#point, 0, word);
      this.#words[slot] = word;
      this.#found[slot] = this.nearest.find(this.#point, 0, word >>> 24, this.#last);
    }
    this.#last = this.#found[slot];
    return this.#last;
  }
}

export function nearestIndices(words: Uint32Array, palette: Uint32Array): Uint8Array {
  const matcher = new Matcher(palette);
  const indices = new Uint8Array(words.length);
  for (let i = 0; i < words.length; i++) indices[i] = matcher.entryOf(words[i]);
  return indices;
}

/**
 * Floyd and Steinberg's error diffusion, to and fro. A pixel whose colour is in the palette keeps it and drops the
 * error, so that no noise spreads into flat areas.
 */
export function ditheredIndices(words: Uint32Array, width: number, palette: Uint32Array): Uint8Array {
  const matcher = new Matcher(palette);
  const { entries, nearest } = matcher;
  const indices = new Uint8Array(words.length);
  const point = new Float64Array(4);
  let [errors, errorsBelow] = [new Float32Array(4 * (width + 2)), new Float32Array(4 * (width + 2))];
  for (let row = 0, step = 1; row < words.length; row += width, step = -step) {
    for (let x = step > 0 ? 0 : width - 1; x >= 0 && x < width; x += step) {
      const word = words[row + x];
      const alpha = word >>> 24;
      const plain = matcher.entryOf(word);
      indices[row + x] = plain;
      if (palette[plain] === word || alpha === 0) continue;
      const at = 4 * (x + 1);
      setPoint(point, 0, word);
      const channels = alpha < 255 ? 4 : 3;
      for (let c = 0; c < channels; c++) point[c] = Math.min(Math.max(point[c] + errors[at + c], 0), 255);
      const entry = nearest.find(point, 0, alpha, plain);
      indices[row + x] = entry;
      for (let c = 0; c < channels; c++) {
        const share = (point[c] - entries[4 * entry + c]) * (PASSED_ON / 16);
        errors[at + 4 * step + c] += 7 * share;
        errorsBelow[at - 4 * step + c] += 3 * share;
        errorsBelow[at + c] += 5 * share;
        errorsBelow[at + 4 * step + c] += share;
      }
    }
    [errors, errorsBelow] = [errorsBelow, errors.fill(0)];
  }
  return indices;
}
