// Colours as points of four numbers, between which distance is error: premultiplied red, green and blue, and alpha.
import { packPixel } from "../raster.ts";

/** Writes the point of a straight RGBA word. */
export function setPoint(points: Float64Array, at: number, word: number): void {
  const alpha = word >>> 24;
  const scale = alpha / 255;
  points[at] = (word & 255) * scale;
  points[at + 1] = ((word >> 8) & 255) * scale;
  points[at + 2] = ((word >> 16) & 255) * scale;
  points[at + 3] = alpha;
}

export function wordOfPoint(points: Float64Array, at: number): number {
  const alpha = Math.round(points[at + 3]);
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
  /** For each entry, the others by distance: a quarter of its square, rounded down, above a byte of index. */
  readonly #rivals: Uint32Array[];
  /** The same, of the opaque ones alone. */
  readonly #opaqueRivals: Uint32Array[];
  readonly #transparent: number;

  constructor(entries: Float64Array) {
    const count = entries.length / 4;
    this.#entries = entries;
    this.#rivals = Array.from({ length: count }, (_, entry) => {
      const rivals = new Uint32Array(count);
      for (let i = 0; i < count; i++) rivals[i] = ((squaredDistance(entries, 4 * entry, entries, 4 * i) / 4) << 8) | i;
      return rivals.sort();
    });
    const alphas = entries.filter((_, at) => at % 4 === 3);
    const isMixed = alphas.includes(255) && alphas.some((alpha) => alpha < 255);
    this.#opaqueRivals = isMixed
      ? this.#rivals.map((rivals) => rivals.filter((rival) => alphas[rival & 255] === 255))
      : this.#rivals;
    this.#transparent = alphas.indexOf(0);
  }

  /** `alpha` is the pixel's own. An opaque pixel stays opaque and a transparent one transparent, if any entry is so. */
  find(points: Float64Array, at: number, alpha: number, guess: number): number {
    if (alpha === 0 && this.#transparent >= 0) return this.#transparent;
    const entries = this.#entries;
    const allowed = alpha === 255 ? this.#opaqueRivals : this.#rivals;
    let nearest = allowed[guess][0] & 255;
    const rivals = allowed[nearest];
    const reach = squaredDistance(points, at, entries, 4 * nearest);
    for (let i = 0, least = reach; i < rivals.length && rivals[i] >>> 8 < reach; i++) {
      const distance = squaredDistance(points, at, entries, 4 * (rivals[i] & 255));
      if (distance >= least) continue;
      least = distance;
      nearest = rivals[i] & 255;
    }
    return nearest;
  }
}
