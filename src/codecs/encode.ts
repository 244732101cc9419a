import type { Pixels } from "../color/pixels.ts";
import { once } from "../support/once.ts";
import { type EncodeOptions, isBanded } from "./encode-options.ts";

type Encoder = (pixels: Pixels<Uint8Array>, options: EncodeOptions) => Uint8Array<ArrayBuffer>;

const png = once(() => require("./png/encode.ts") as typeof import("./png/encode.ts"));
const compactPng = once(() => require("./png/compact.ts") as typeof import("./png/compact.ts"));
const jpeg = once(() => require("./jpeg/encode.ts") as typeof import("./jpeg/encode.ts"));
const webp = once(() => require("./webp/encode.ts") as typeof import("./webp/encode.ts"));
const avif = once(() => require("./avif/encode.ts") as typeof import("./avif/encode.ts"));
const gif = once(() => require("./gif/encode.ts") as typeof import("./gif/encode.ts"));
const ppm = once(() => require("./ppm.ts") as typeof import("./ppm.ts"));

const ENCODERS = {
  "image/png": (pixels, options) =>
    isBanded(options) ? png().encodePng(pixels, options) : compactPng().encodeCompactPng(pixels, options),
  "image/jpeg": (pixels, options) => jpeg().encodeJpeg(pixels, options),
  "image/webp": (pixels, options) => webp().encodeWebp(pixels, options),
  "image/avif": (pixels, options) => avif().encodeAvif(pixels, options),
  "image/gif": (pixels, options) => gif().encodeGif(pixels, options),
  "image/x-portable-pixmap": (pixels) => ppm().encodePpm(pixels),
} satisfies Record<string, Encoder>;

export type EncodedType = keyof typeof ENCODERS;

export function canEncode(type: string): type is EncodedType {
  return Object.hasOwn(ENCODERS, type);
}

/** The WebAssembly modules that writing each type takes. */
export const MODULES_TO_ENCODE: Record<EncodedType, readonly string[]> = {
  "image/png": ["png", "deflate"],
  "image/jpeg": ["jpeg"],
  "image/webp": ["webp-encoder"],
  "image/avif": ["avif-encoder"],
  "image/gif": [],
  "image/x-portable-pixmap": [],
};

/** A file that cannot name its colour space must be given sRGB. */
export const namesColorSpace = (type: string): boolean => type !== "image/gif" && type !== "image/x-portable-pixmap";

/** Turns a trap into an error that names the format. */
export function explain(type: EncodedType, cause: unknown): never {
  if (!(cause instanceof WebAssembly.RuntimeError)) throw cause;
  throw new Error(`Cannot encode the image as ${type}: the encoder failed (${cause.message})`, { cause });
}

/** `pixels` are in sRGB or Display P3, and not empty. */
export function encodeImage(
  pixels: Pixels<Uint8Array>,
  type: EncodedType,
  options: EncodeOptions = {},
): Uint8Array<ArrayBuffer> {
  try {
    return ENCODERS[type](pixels, options);
  } catch (error) {
    return explain(type, error);
  }
}
