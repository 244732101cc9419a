import { type Picture, premultiply } from "./picture.ts";

export interface CompareOptions {
  /** Levels of 255 by which any pixel may differ. The default is 2. */
  tolerance?: number;
}

export interface Comparison {
  agrees: boolean;
  /** The verdict in one line. */
  summary: string;
  differingPixels: number;
  /** For each pixel, the levels by which it differs beyond what is allowed there. */
  excess: Uint8ClampedArray;
}

/** Two renderers round differently when they premultiply, blend and dither. */
const ROUNDING = 2;
/** The share of an edge's contrast by which antialiasing moves one pixel, and the mean of nine. */
const PIXEL_NOISE = 0.7;
const WINDOW_NOISE = 0.22;

/** Antialiasing moves a pixel by a share of the contrast around it, so flat regions are held to rounding alone. */
export function compare(actual: Picture, expected: Picture, { tolerance = ROUNDING }: CompareOptions = {}): Comparison {
  const { width, height } = actual;
  if (width !== expected.width || height !== expected.height) {
    throw new RangeError(`Cannot compare a ${width}×${height} picture with a ${expected.width}×${expected.height} one`);
  }
  const [ours, theirs] = [premultiply(actual), premultiply(expected)];
  const excess = new Uint8ClampedArray(width * height);
  for (let i = 0; i < ours.length; i++) {
    const error = Math.abs(ours[i] - theirs[i]);
    if (error <= tolerance) continue;
    const [x, y] = [(i >> 2) % width, Math.floor((i >> 2) / width)];
    const around: number[] = [];
    for (let row = Math.max(y - 1, 0); row <= Math.min(y + 1, height - 1); row++) {
      for (let column = Math.max(x - 1, 0); column <= Math.min(x + 1, width - 1); column++) {
        around.push((row * width + column) * 4 + (i & 3));
      }
    }
    const range = (levels: Float32Array): number =>
      Math.max(...around.map((j) => levels[j])) - Math.min(...around.map((j) => levels[j]));
    const contrast = Math.max(range(ours), range(theirs));
    const mean = Math.abs(around.reduce((sum, j) => sum + ours[j] - theirs[j], 0)) / 9;
    const beyond = Math.max(error - PIXEL_NOISE * contrast, mean - WINDOW_NOISE * contrast) - tolerance;
    excess[i >> 2] = Math.max(excess[i >> 2], beyond);
  }
  const differingPixels = excess.reduce((count, levels) => count + Math.sign(levels), 0);
  const summary = `${differingPixels} pixels differ by more than antialiasing explains`;
  return { agrees: differingPixels === 0, summary, differingPixels, excess };
}
