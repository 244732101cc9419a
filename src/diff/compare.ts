import { groupsOf } from "./groups.ts";
import { changedInk } from "./ink.ts";
import { type Excess, measureExcess } from "./noise.ts";
import { type Bounds, errorAt, isSamePicture, type Pair, type Picture, premultiply } from "./picture.ts";

export interface CompareOptions {
  /** For two pictures by the same renderer: nothing is put down to rounding or antialiasing. */
  strict?: boolean | undefined;
  /** Levels of 255 by which any pixel may differ. The default is 2, or 0 when strict. */
  tolerance?: number | undefined;
  /** The expected picture again, drawn 4 or more times larger and averaged down. Edges are then held tighter. */
  supersampled?: Picture | undefined;
}

export interface Comparison {
  readonly agrees: boolean;
  /** The verdict in one line. */
  readonly summary: string;
  /** How many pixels differ by more than rounding and antialiasing explain. */
  readonly differingPixels: number;
  /** The sum of `excess`, in whole pixels that are wholly wrong. It is 0 when the pictures agree. */
  readonly score: number;
  /** The box around the differing pixels. */
  readonly bounds: Bounds | null;
  /** The pixel with the most excess. */
  readonly worst: { readonly x: number; readonly y: number } | null;
  /** The size of `excess`, which holds both pictures. */
  readonly width: number;
  readonly height: number;
  /** For each pixel, the levels by which it differs beyond what is allowed there. */
  readonly excess: Uint8ClampedArray;
}

/** Two renderers round differently when they premultiply, blend and dither. */
const ROUNDING = 2;
/** A speck is less than this much of one pixel covered wrongly, in less than this share of the picture. */
const SPECK_AREA = 0.28;
const SPECK_SHARE = 1 / 16;

/** Clears the groups of touching pixels that together are too slight to be a fault. */
function dropSpecks({ levels, shares }: Excess, width: number): void {
  for (const spot of groupsOf(levels, width)) {
    const area = spot.reduce((sum, pixel) => sum + shares[pixel], 0);
    if (area < SPECK_AREA && spot.length < SPECK_SHARE * levels.length) for (const pixel of spot) levels[pixel] = 0;
  }
}

/** Where the amount of ink has changed, none of a pixel's difference is put down to antialiasing. */
function markChangedInk(pair: Pair, levels: Uint8ClampedArray): void {
  for (const group of changedInk(pair)) {
    for (const pixel of group) levels[pixel] = Math.ceil(errorAt(pair, pixel) - pair.tolerance);
  }
}

function strictExcess(pair: Pair): Uint8ClampedArray {
  const levels = new Uint8ClampedArray(pair.width * pair.height);
  return levels.map((_, pixel) => Math.ceil(errorAt(pair, pixel) - pair.tolerance));
}

function summarize(excess: Uint8ClampedArray, width: number, height: number): Comparison {
  let [count, sum, worst] = [0, 0, 0];
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let pixel = 0; pixel < excess.length; pixel++) {
    if (excess[pixel] === 0) continue;
    count++;
    sum += excess[pixel];
    if (excess[pixel] > excess[worst]) worst = pixel;
    left = Math.min(left, pixel % width);
    right = Math.max(right, (pixel % width) + 1);
    top = Math.min(top, Math.floor(pixel / width));
    bottom = Math.floor(pixel / width) + 1;
  }
  const common = { differingPixels: count, score: sum / 255, width, height, excess };
  if (count === 0) return { agrees: true, summary: "The pictures agree", bounds: null, worst: null, ...common };
  const [x, y] = [worst % width, Math.floor(worst / width)];
  return {
    agrees: false,
    summary: `${count} ${count === 1 ? "pixel differs" : "pixels differ"}, most at (${x}, ${y})`,
    bounds: { x: left, y: top, width: right - left, height: bottom - top },
    worst: { x, y },
    ...common,
  };
}

const sizeOf = ({ width, height }: Picture): string => `${width}×${height}`;

export function comparePictures(actual: Picture, expected: Picture, options: CompareOptions = {}): Comparison {
  const { strict, tolerance = strict ? 0 : ROUNDING, supersampled } = options;
  if (!(tolerance >= 0 && tolerance <= 255))
    throw new RangeError(`The tolerance must be from 0 to 255, not ${tolerance}`);
  if (supersampled && sizeOf(supersampled) !== sizeOf(expected)) {
    throw new RangeError(`The supersampled picture must be averaged down to ${sizeOf(expected)}`);
  }
  const [width, height] = [Math.max(actual.width, expected.width), Math.max(actual.height, expected.height)];
  if (sizeOf(actual) !== sizeOf(expected)) {
    const everywhere = summarize(new Uint8ClampedArray(width * height).fill(255), width, height);
    return { ...everywhere, agrees: false, summary: `The sizes differ: ${sizeOf(actual)} against ${sizeOf(expected)}` };
  }
  if (isSamePicture(actual, expected)) {
    return summarize(new Uint8ClampedArray(width * height), width, height);
  }
  const pair = { ours: premultiply(actual), theirs: premultiply(expected), width, height, tolerance };
  if (strict) return summarize(strictExcess(pair), width, height);
  const excess = measureExcess(pair, supersampled);
  dropSpecks(excess, width);
  // Beside a supersampled picture, single pixels are held tighter than this.
  if (!supersampled) markChangedInk(pair, excess.levels);
  return summarize(excess.levels, width, height);
}
