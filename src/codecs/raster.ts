import type { Profile } from "./profile/profile.ts";

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface RasterHeader extends Size {
  /** Absent for sRGB. */
  readonly profile?: Profile | undefined;
}

/** Rows of RGBA with straight alpha, still in the file's own colours. */
export interface Raster extends RasterHeader {
  /** Starts on a multiple of four bytes, so that it can be viewed as whole pixels. */
  readonly data: Uint8Array;
}

/** Takes the part of an image at (x, y). It may change the part's pixels, but not keep them. */
export type PartWriter = (part: Raster, x: number, y: number) => void;

/** Rows in a part: few enough to stay in cache, and enough to fill cache lines when turned on their side. */
export const BAND_ROWS = 32;

/** Where a decoder puts an image. Passing it on in parts spares a large photograph a second copy in memory. */
export interface RasterSink {
  (header: RasterHeader): PartWriter;
  /** Asked if EXIF data says that the picture is stored turned or mirrored. False leaves it so. */
  acceptsTurn?(): boolean;
}

/** Something wrong with a file. The message completes "Cannot decode the PNG image: …". */
export class ImageFault extends Error {}

export const isDamage = (error: unknown): boolean =>
  error instanceof ImageFault || error instanceof WebAssembly.RuntimeError;

/** Runs a decoder, and turns its faults and its WebAssembly traps into errors that name the format. */
export function explained<T>(format: string, decode: () => T): T {
  try {
    return decode();
  } catch (error) {
    if (!isDamage(error)) throw error;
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
