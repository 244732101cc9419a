import createEncoder from "@jsquash/webp/codec/enc/webp_enc_simd.js";
import { defaultOptions } from "@jsquash/webp/meta.js";
import type { Pixels } from "../../color/pixels.ts";
import { emscriptenCodec, type PictureEncoder } from "../emscripten.ts";
import { type EncodeOptions, QUICK_EFFORT } from "../encode-options.ts";
import { displayP3Icc } from "../profile/write-icc.ts";
import type { Size } from "../raster.ts";
import { FILE_HEADER_BYTES, readChunks, writeStillFile } from "./container.ts";

const MAX_SIDE = 16_383;
/** What browsers use for a canvas. */
const DEFAULT_QUALITY = 0.8;
/**
 * libwebp's `method` for each effort. Lossy method 3, which is Chromium's, takes over twice as long as 2 for a file that
 * is 4% smaller. Lossless method 0 is no faster than 1, and can double the size.
 */
const LOSSY_METHODS = [0, 1, 2, 2, 3, 4, 4, 5, 5, 6, 6];
const LOSSLESS_METHODS = [1, 1, 2, 3, 3, 4, 4, 5, 5, 6, 6];

const withEncoder = emscriptenCodec<PictureEncoder>("webp-encoder", createEncoder);

export function checkWebpSize({ width, height }: Size): void {
  if (width <= MAX_SIDE && height <= MAX_SIDE) return;
  throw new RangeError(`A WebP image of ${width}×${height} is past the format's limit of ${MAX_SIDE} pixels a side`);
}

export function encodeWebp(
  pixels: Pixels<Uint8Array>,
  { quality = DEFAULT_QUALITY, effort = QUICK_EFFORT }: EncodeOptions,
): Uint8Array<ArrayBuffer> {
  const { width, height, data } = pixels;
  checkWebpSize(pixels);
  // To the lossless encoder, a quality says how hard to search.
  const mode =
    quality === 1
      ? { lossless: 1, method: LOSSLESS_METHODS[effort], quality: 9 * effort }
      : { method: LOSSY_METHODS[effort], quality: quality * 100 };
  const file = withEncoder((encoder) => {
    const encoded = encoder.encode(data, width, height, { ...defaultOptions, ...mode });
    if (!encoded) throw new Error(`Cannot encode the WebP image: ${width}×${height} is too much for the encoder`);
    return encoded;
  });
  return pixels.colorSpace === "display-p3"
    ? writeStillFile(readChunks(file, FILE_HEADER_BYTES), displayP3Icc())
    : file;
}
