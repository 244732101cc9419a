import { seededRandom } from "../../scripts/bench/random.ts";

export class Dice {
  #random;

  constructor(seed: number) {
    // Neighbouring seeds would start with nearly the same number.
    this.#random = seededRandom(Math.imul(seed, 0x9e3779b1));
  }

  between(least: number, most: number) {
    return least + this.#random() * (most - least);
  }

  below(limit: number) {
    return Math.floor(this.#random() * limit);
  }

  oneIn(count: number) {
    return this.below(count) === 0;
  }

  pick<T>(items: ArrayLike<T>): T {
    return items[this.below(items.length)];
  }
}

/** Counts, sizes and offsets at which arithmetic tends to break. */
const EDGES = [0, 1, 2, 0x7f, 0x80, 0xff, 0x100, 0x7fff, 0x8000, 0xffff, 0x10000, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1];
/** Headers are short, and hold most of the structure. */
const HEADER_BYTES = 160;

const placeIn = (dice, { length }) => dice.below(dice.oneIn(2) ? length : Math.min(length, HEADER_BYTES));

/** Changes a few bytes or fields, and keeps everything in its place. */
export function overwriteBytes(dice: Dice, original: Uint8Array) {
  const bytes = Buffer.from(original);
  for (let edits = 1 + dice.below(4); edits > 0 && bytes.length > 0; edits--) {
    const at = placeIn(dice, bytes);
    const size = Math.min(dice.pick([1, 1, 2, 4]), bytes.length - at);
    const order = dice.pick(["BE", "LE"]);
    const old = bytes[`readUInt${order}`](at, size);
    const choices = [dice.pick(EDGES), dice.below(256), old ^ (1 << dice.below(8 * size)), old + dice.below(9) - 4];
    bytes[`writeUInt${order}`]((dice.pick(choices) >>> 0) % 256 ** size, at, size);
  }
  return bytes;
}

/** Also drops, repeats and cuts off stretches. */
export function mutateBytes(dice: Dice, original: Uint8Array) {
  const bytes = overwriteBytes(dice, original);
  if (!dice.oneIn(3)) return bytes;
  const at = placeIn(dice, bytes);
  const copied = bytes.subarray(dice.below(bytes.length)).subarray(0, dice.below(40));
  const tail = dice.pick([[bytes.subarray(at + dice.below(20))], [copied, bytes.subarray(at)], []]);
  return Buffer.concat([bytes.subarray(0, at), ...tail]);
}

const TOKEN = /[-+]?\d*\.?\d+(?:e[-+]?\d+)?|[a-z][a-z-]*|./gis;
const NUMBERS = "0 -0 1 -1 .5 255 1e-7 1e-45 1e-320 65536 1e9 4294967296 3e38 -3e38 1e300 -1e308 1e999".split(" ");
const PUNCTUATION = [..."()[]{}<>\"'\\/,;:%#&=*+-. \t\r\n\0é\ufeff😀", "\ud800", "/*", "*/", "\\41 ", "\\110000"];
/** What a plain object used as a table would find. */
const INHERITED = ["constructor", "__proto__", "toString"];

/** Gives a maker of mutants: a sample whose numbers, words and marks are swapped, dropped and repeated. */
export function textMutator(samples: string[]) {
  const tokenLists = samples.map((sample) => sample.match(TOKEN));
  const words = [...new Set(tokenLists.flat().filter((token) => /^[a-z]/i.test(token))), ...INHERITED];
  return (dice: Dice) => {
    const tokens = [...dice.pick(tokenLists)];
    for (let edits = 1 + dice.below(3); edits > 0; edits--) {
      const at = dice.below(tokens.length);
      const stretchOf = (list, start) => list.slice(start, start + 1 + dice.below(6));
      const replaceNext = (kind, choices) => {
        const index = tokens.findIndex((token, i) => i >= at && kind.test(token));
        if (index >= 0) tokens[index] = dice.pick(choices);
      };
      const other = dice.pick(tokenLists);
      dice.pick([
        () => replaceNext(/\d$/, NUMBERS),
        () => replaceNext(/\d$/, NUMBERS),
        () => replaceNext(/^[a-z]/i, words),
        () => tokens.splice(at, dice.below(2), dice.pick(PUNCTUATION)),
        () => tokens.splice(at, dice.oneIn(8) ? Infinity : 1 + dice.below(3)),
        () => tokens.splice(at, dice.below(2), ...stretchOf(other, dice.below(other.length))),
        () => {
          const stretch = stretchOf(tokens, at).join("").slice(0, 40);
          tokens.splice(at, 0, stretch.repeat(dice.oneIn(20) ? 300 : dice.pick([1, 1, 2, 30])));
        },
      ])();
    }
    return tokens.join("");
  };
}
