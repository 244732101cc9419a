/** Gives numbers from 0 up to 1. */
export type Random = () => number;

/** The linear congruential generator of Numerical Recipes. */
export function seededRandom(seed: number): Random {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

export const randomColor = (random: Random, alpha: number): string =>
  `rgba(${(random() * 256) | 0},${(random() * 256) | 0},${(random() * 256) | 0},${alpha})`;

const WORDS = "Revenue quarterly office AVERAGE Total 2,048.75 latency Wavelength forecast région 99.9% storage".split(
  " ",
);

export const randomPhrase = (random: Random, words: number): string =>
  Array.from({ length: words }, () => WORDS[(random() * WORDS.length) | 0]).join(" ");
