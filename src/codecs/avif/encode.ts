import createEncoder from "@jsquash/avif/codec/enc/avif_enc.js";
import { defaultOptions } from "@jsquash/avif/meta.js";
import type { Pixels } from "../../color/pixels.ts";
import { emscriptenCodec, type PictureEncoder } from "../emscripten.ts";
import { type EncodeOptions, MOST_EFFORT } from "../encode-options.ts";
import { findColors, readProperties } from "./container.ts";

/** What libavif, and so a browser, will open. */
const MAX_SIDE = 32_768;
const DEFAULT_QUALITY = 0.8;
const DEFAULT_ALPHA_QUALITY = 0.9;
/** libavif's own. Each slower step takes several times as long. */
const DEFAULT_SPEED = 6;
const SUBSAMPLE = { "4:0:0": 0, "4:2:0": 1, "4:2:2": 2, "4:4:4": 3 };
/** Primaries and then the curve of sRGB, as 16-bit code points of ITU-T H.273. */
const COLOR_CODES = { srgb: [0, 1, 0, 13], "display-p3": [0, 12, 0, 13] };

const withEncoder = emscriptenCodec<PictureEncoder>("avif-encoder", createEncoder);

export function encodeAvif(pixels: Pixels<Uint8Array>, options: EncodeOptions): Uint8Array<ArrayBuffer> {
  const { width, height, data } = pixels;
  if (width > MAX_SIDE || height > MAX_SIDE) {
    throw new RangeError(`An AVIF image of ${width}×${height} is past the limit of ${MAX_SIDE} pixels a side`);
  }
  const { quality = DEFAULT_QUALITY, effort, sampling = "4:4:4" } = options;
  const speed = options.speed ?? (effort === undefined ? DEFAULT_SPEED : MOST_EFFORT - effort);
  // The encoder keeps RGB as it is only when both qualities are the highest.
  const alphaQuality = Math.round(quality * 100) === 100 ? 1 : (options.alphaQuality ?? DEFAULT_ALPHA_QUALITY);
  const settings = {
    ...defaultOptions,
    quality: Math.round(quality * 100),
    qualityAlpha: Math.round(alphaQuality * 100),
    speed,
    subsample: SUBSAMPLE[sampling],
  };
  const file = withEncoder((encoder) => {
    const encoded = encoder.encode(data, width, height, settings);
    if (!encoded) throw new Error(`Cannot encode the AVIF image: ${width}×${height} is too much for the encoder`);
    return encoded;
  });
  // The encoder leaves the colours unspecified.
  findColors(readProperties(file), "nclx")?.set(
    COLOR_CODES[pixels.colorSpace === "display-p3" ? "display-p3" : "srgb"],
  );
  return file;
}
