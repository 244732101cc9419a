// Colours as points of four numbers, between which distance is error: premultiplied red, green and blue, and alpha.
import { packPixel } from "../raster.ts";

/**
 * Alpha leaps by this much at either end, which is more than any two colours differ by. So opaque pixels stay opaque
 * and transparent ones transparent, if the palette has such entries at all.
 */
const LEAP = 1024;
export const CLEAR = -LEAP;
export const OPAQUE = 255 + LEAP;

/** Writes the point of a straight RGBA word. */
export function setPoint(points: Float64Array, at: number, word: number): void {
  const alpha = word >>> 24;
  const scale = alpha / 255;
  points[at] = (word & 255) * scale;
  points[at + 1] = ((word >> 8) & 255) * scale;
  points[at + 2] = ((word >> 16) & 255) * scale;
  points[at + 3] = alpha === 255 ? OPAQUE : alpha === 0 ? CLEAR : alpha;
}

export function wordOfPoint(points: Float64Array, at: number): number {
  const alpha = Math.min(Math.max(Math.round(points[at + 3]), 0), 255);
  const level = (channel: number): number => Math.min(Math.round((points[at + channel] * 255) / alpha), 255);
  return alpha === 0 ? 0 : packPixel(level(0), level(1), level(2), alpha) >>> 0;
}

export function pointsOf(words: Uint32Array): Float64Array {
  const points = new Float64Array(4 * words.length);
  for (let i = 0; i < words.length; i++) setPoint(points, 4 * i, words[i]);
  return points;
}

export function squaredDistance(a: Float64Array, atA: number, b: Float64Array, atB: number): number {
  const red = a[atA] - b[atB];
  const green = a[atA + 1] - b[atB + 1];
  const blue = a[atA + 2] - b[atB + 2];
  const alpha = a[atA + 3] - b[atB + 3];
  return red * red + green * green + blue * blue + alpha * alpha;
}

/**
 * Finds the nearest of at most 256 entries, from a guess. By the triangle inequality, an entry over twice as far from
 * the guess as the point is cannot be nearer, so only the guess's neighbours are tried (Orchard, 1991).
 */
export class NearestEntry {
  readonly #entries: Float64Array;
  /** For each entry, all of them by distance: a quarter of its square, rounded down, above a byte of index. */
  readonly #rivals: Uint32Array[];

  constructor(entries: Float64Array) {
    const count = entries.length / 4;
    this.#entries = entries;
    this.#rivals = Array.from({ length: count }, (_, entry) => {
      const rivals = new Uint32Array(count);
      for (let i = 0; i < count; i++) rivals[i] = ((squaredDistance(entries, 4 * entry, entries, 4 * i) / 4) << 8) | i;
      return rivals.sort();
    });
  }

  find(points: Float64Array, at: number, guess: number): number {
    const entries = this.#entries;
    const rivals = this.#rivals[guess];
    const reach = squaredDistance(points, at, entries, 4 * guess);
    let nearest = guess;
    for (let i = 0, least = reach; i < rivals.length && rivals[i] >>> 8 < reach; i++) {
      const distance = squaredDistance(points, at, entries, 4 * (rivals[i] & 255));
      if (distance >= least) continue;
      least = distance;
      nearest = rivals[i] & 255;
    }
    return nearest;
  }
}
