import type * as Skia from "@napi-rs/canvas";
import { requireHere } from "./libraries.ts";

/** Straight RGBA. */
export interface Picture {
  width: number;
  height: number;
  data: Uint8ClampedArray;
}

/** Files are made and read by one library for all, and not by ours. */
export const skia = (): typeof Skia => requireHere("@napi-rs/canvas");

export async function decodeFile(file: Uint8Array): Promise<Picture> {
  const image = await skia().loadImage(Buffer.from(file));
  const context = skia().createCanvas(image.width, image.height).getContext("2d");
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, image.width, image.height);
}

/** The mean difference of premultiplied channels, of 255, after averaging over squares of `block` pixels. */
export function meanDifference(a: Picture, b: Picture, block = 1): number {
  if (a.width !== b.width || a.height !== b.height) return Number.POSITIVE_INFINITY;
  const columns = Math.ceil(a.width / block);
  const sums = new Float64Array(columns * Math.ceil(a.height / block) * 4);
  for (let y = 0, i = 0; y < a.height; y++) {
    for (let x = 0; x < a.width; x++, i += 4) {
      const at = (Math.floor(y / block) * columns + Math.floor(x / block)) * 4;
      for (let c = 0; c < 3; c++) sums[at + c] += (a.data[i + c] * a.data[i + 3] - b.data[i + c] * b.data[i + 3]) / 255;
      sums[at + 3] += a.data[i + 3] - b.data[i + 3];
    }
  }
  return sums.reduce((sum, value) => sum + Math.abs(value), 0) / a.data.length;
}

/** How far the picture is from one that is its first pixel all over. */
export const contentOf = ({ width, height, data }: Picture, block = 1): number =>
  meanDifference({ width, height, data }, { width, height, data: data.map((_, i) => data[i & 3]) }, block);

export interface Tolerance {
  block: number;
  /** Of 255. */
  mostDifference: number;
}

/** Skia and Cairo only approximate edges, which alone moves the mean of a busy scene by up to 3. */
export const BY_PIXEL: Tolerance = { block: 1, mostDifference: 4 };

/** For fine detail, most of which is edge: their errors cancel within a few pixels, and a missing part does not. */
export const BY_PATCH: Tolerance = { block: 8, mostDifference: 2 };

/** For nothing but text, which the rivals hint, snap and darken: compare the ink in each block. */
export const BY_INK: Tolerance = { block: 32, mostDifference: 10 };

/** For whole jobs, which mix text, hairlines and flat colour. */
export const BY_BLOCK: Tolerance = { block: 16, mostDifference: 6 };

/** A PNG that is larger than this, beside a rival's, has bought its speed with size. */
export const MOST_PNG_GROWTH = 1.15;

/** Says how `picture` strays from `reference`, if it does. A sparse scene is held to half its content. */
export function findStray(picture: Picture, reference: Picture, { block, mostDifference }: Tolerance) {
  const difference = meanDifference(picture, reference, block);
  const limit = Math.min(mostDifference, contentOf(reference, block) / 2);
  return difference < limit ? undefined : `the picture differs by ${difference.toFixed(1)} (limit ${limit.toFixed(1)})`;
}
