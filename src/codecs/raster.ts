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

/** Something wrong with a file. The message completes "Cannot decode the PNG image: …". */
export class ImageFault extends Error {}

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
