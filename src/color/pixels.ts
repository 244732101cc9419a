import type { ColorSpace } from "./color.ts";

/** Rows of RGBA with straight alpha and no padding: bytes from 0 to 255, or floats around 0 to 1. */
export interface Pixels<Data = Uint8Array | Uint8ClampedArray | Float32Array> {
  readonly width: number;
  readonly height: number;
  readonly colorSpace: ColorSpace;
  readonly data: Data;
}

export const MAX_SIDE = 65_535;
export const MAX_PIXELS = 2 ** 28;
/** Float pixels are four times the size. */
export const MAX_FLOAT_PIXELS = 2 ** 26;

/** Throws a RangeError that names the limit. `what` is the thing being sized, as in "A canvas". */
export function checkSize(what: string, width: number, height: number, isFloat = false): void {
  const most = isFloat ? MAX_FLOAT_PIXELS : MAX_PIXELS;
  if (width <= MAX_SIDE && height <= MAX_SIDE && width * height <= most) return;
  const limit = `${MAX_SIDE} pixels a side and ${most} ${isFloat ? "float pixels" : "pixels"} in all`;
  throw new RangeError(`${what} of ${width}×${height} is past the limit of ${limit}`);
}
