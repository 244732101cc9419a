export function pictureOf(width, height, colorAt, colorSpace = "srgb") {
  const data = new Uint8Array(width * height * 4);
  for (let i = 0; i < width * height; i++) data.set(colorAt(i % width, Math.floor(i / width)), 4 * i);
  return { width, height, data, colorSpace };
}

/** Smooth, with no symmetry, and of a size that fills no whole number of blocks. */
export function testPicture({ isFaded = false } = {}) {
  return pictureOf(45, 29, (x, y) => [40 + 4 * x, 30 + 7 * y, 220 - 2 * x - 3 * y, isFaded ? 255 - 5 * x : 255]);
}

/** Whole numbers under `limit`, the same for the same seed. */
export function randomIntegers(seed) {
  let state = seed;
  return (limit = 256) => {
    state = (Math.imul(state, 1_103_515_245) + 12_345) | 0;
    return Math.floor(((state >>> 0) / 2 ** 32) * limit);
  };
}

export function noise(width, height, { isOpaque = true } = {}) {
  const next = randomIntegers(width);
  return pictureOf(width, height, () => [next(), next(), next(), isOpaque ? 255 : next()]);
}

export const colorsOf = ({ data }) =>
  Array.from({ length: data.length / 4 }, (_, i) => [...data.subarray(4 * i, 4 * i + 4)]);

/** Between premultiplied channels, in levels of 255. */
export function differenceOf(a, b) {
  if (a.width !== b.width || a.height !== b.height) return { worst: Infinity, mean: Infinity };
  const level = ({ data }, i) => (i % 4 === 3 ? data[i] : (data[i] * data[i | 3]) / 255);
  let [worst, sum] = [0, 0];
  for (let i = 0; i < a.data.length; i++) {
    const difference = Math.abs(level(a, i) - level(b, i));
    worst = Math.max(worst, difference);
    sum += difference;
  }
  return { worst, mean: sum / a.data.length };
}
