import type { Pixels } from "../../color/pixels.ts";
import { type Frame, rowBytesOf } from "../frame.ts";
import type { Demand, Product } from "../product.ts";
import { LEAST_BAND_ROWS } from "../thresholds.ts";

export const PIXELS: Demand = { bandRows: LEAST_BAND_ROWS, costPerPixel: 0, returnsPixels: true };

/** The pixels as a surface stores them. Each window writes its rows of `into`, which the threads share. */
export function storedBytes(frame: Frame, into: Uint8Array): Product<null, Uint8Array> {
  const stride = rowBytesOf(frame);
  return {
    ...PIXELS,
    modules: [],
    makePart({ top, bottom, surface, surfaceTop }) {
      surface.copyRowsTo(into.subarray(top * stride, bottom * stride), top - surfaceTop);
      return null;
    },
    join: () => into,
  };
}

/** The pixels as a program reads them, from the rectangle at (x, y). Only the caller has `into`. */
export function straightPixels(into: Pixels, x: number, y: number): Product<null, void> {
  return {
    ...PIXELS,
    modules: [],
    makePart({ surface, surfaceTop }) {
      surface.read(into, x, y - surfaceTop);
      return null;
    },
    join() {},
  };
}
