import { type EncodedType, encodeImage, MODULES_TO_ENCODE } from "../../codecs/encode.ts";
import type { Frame } from "../frame.ts";
import type { File, FileRequest, Product } from "../product.ts";

const MAX_SCRATCH_BYTES = 16 * 2 ** 20;

/** In milliseconds. */
const COSTS_PER_PIXEL: Record<EncodedType, number> = {
  "image/png": 5e-5,
  "image/jpeg": 1e-5,
  "image/webp": 1e-4,
  "image/avif": 2e-3,
  "image/gif": 4e-5,
  "image/x-portable-pixmap": 3e-6,
};

let scratch = new Uint8Array();

/** Fresh memory would cost a page fault every 4 KB, on every encode. */
function borrowScratch(length: number): Uint8Array {
  if (length > MAX_SCRATCH_BYTES) return new Uint8Array(length);
  if (length > scratch.length) scratch = new Uint8Array(length);
  return scratch.subarray(0, length);
}

/** A file whose encoder takes all the rows at once. */
export function wholeFile({ width, height }: Frame, { type, options, colorSpace }: FileRequest): Product<File, File> {
  return {
    bandRows: height,
    costPerPixel: COSTS_PER_PIXEL[type],
    returnsPixels: false,
    modules: MODULES_TO_ENCODE[type],
    makePart({ surface }) {
      const pixels = { width, height, colorSpace, data: borrowScratch(4 * width * height) };
      surface.read(pixels, 0, 0);
      return encodeImage(pixels, type, options);
    },
    join: ([file]) => file,
  };
}
