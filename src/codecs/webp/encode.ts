import createEncoder from "@jsquash/webp/codec/enc/webp_enc_simd.js";
import { defaultOptions } from "@jsquash/webp/meta.js";
import type { Pixels } from "../../color/pixels.ts";
import { emscriptenCodec, type PictureEncoder } from "../emscripten.ts";
import type { EncodeOptions } from "../encode-options.ts";
import { displayP3Icc } from "../profile/write-icc.ts";
import { FILE_HEADER_BYTES, readChunks, writeStillFile } from "./container.ts";

const MAX_SIDE = 16_383;
/** What browsers use for a canvas. */
const DEFAULT_QUALITY = 0.8;

const withEncoder = emscriptenCodec<PictureEncoder>("webp-encoder", createEncoder);

export function encodeWebp(
  pixels: Pixels<Uint8Array>,
  { quality = DEFAULT_QUALITY }: EncodeOptions,
): Uint8Array<ArrayBuffer> {
  const { width, height, data } = pixels;
  if (width > MAX_SIDE || height > MAX_SIDE) {
    throw new RangeError(`A WebP image of ${width}×${height} is past the format's limit of ${MAX_SIDE} pixels a side`);
  }
  // `method` is effort. These are Chromium's choices.
  const mode = quality === 1 ? { lossless: 1, method: 0 } : { quality: quality * 100, method: 3 };
  const file = withEncoder((encoder) => {
    const encoded = encoder.encode(data, width, height, { ...defaultOptions, ...mode });
    if (!encoded) throw new Error(`Cannot encode the WebP image: ${width}×${height} is too much for the encoder`);
    return encoded;
  });
  return pixels.colorSpace === "display-p3"
    ? writeStillFile(readChunks(file, FILE_HEADER_BYTES), displayP3Icc())
    : file;
}
