import type { Profile } from "./profile/profile.ts";

/** What a decoder gives: upright rows of RGBA with straight alpha, still in the file's own colours. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  /** Starts on a multiple of four bytes, so that it can be viewed as whole pixels. */
  readonly data: Uint8Array;
  /** Absent for sRGB. */
  readonly profile?: Profile | undefined;
}

/** The font files behind a CSS family name, and the name that they give themselves. */
export type FontFinder = (family: string) => { ownName: string; files: readonly Uint8Array[] } | null;

/** An image that can be drawn at any size. */
export interface VectorImage {
  /** The natural size. */
  readonly width: number;
  readonly height: number;
  /** The size that `render` gives at these scales: the nearest whole pixels, within its limits. */
  sizeAt(scaleX: number, scaleY: number): { width: number; height: number };
  render(scaleX: number, scaleY: number, findFonts: FontFinder): Raster;
}

/** Something wrong with a file. The message completes "Cannot decode the PNG image: …". */
export class ImageFault extends Error {}

/** Runs a decoder, and turns its faults and its WebAssembly traps into errors that name the format. */
export function explained<T>(format: string, decode: () => T): T {
  try {
    return decode();
  } catch (error) {
    if (!(error instanceof ImageFault || error instanceof WebAssembly.RuntimeError)) throw error;
    const cause = error instanceof ImageFault ? error.message : "it is damaged, or needs too much memory";
    throw new Error(`Cannot decode the ${format} image: ${cause}`, { cause: error });
  }
}

/** Reads something that a picture can do without, such as its profile. Browsers ignore damage there. */
export function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof ImageFault) return undefined;
    throw error;
  }
}

/** One number per pixel, with red in the low byte. */
export function pixelWords(data: Uint8Array): Uint32Array {
  return new Uint32Array(data.buffer, data.byteOffset, data.length / 4);
}

export function packPixel(red: number, green: number, blue: number, alpha: number): number {
  return red | (green << 8) | (blue << 16) | (alpha << 24);
}
