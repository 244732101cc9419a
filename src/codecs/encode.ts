import type { Pixels } from "../color/pixels.ts";
import { once } from "../support/once.ts";
import type { EncodeOptions } from "./encode-options.ts";

type Encoder = (pixels: Pixels<Uint8Array>, options: EncodeOptions) => Uint8Array<ArrayBuffer>;

const png = once(() => require("./png/encode.ts") as typeof import("./png/encode.ts"));
const jpeg = once(() => require("./jpeg/encode.ts") as typeof import("./jpeg/encode.ts"));
const webp = once(() => require("./webp/encode.ts") as typeof import("./webp/encode.ts"));
const ppm = once(() => require("./ppm.ts") as typeof import("./ppm.ts"));

const ENCODERS = {
  "image/png": (pixels, options) => png().encodePng(pixels, options),
  "image/jpeg": (pixels, options) => jpeg().encodeJpeg(pixels, options),
  "image/webp": (pixels, options) => webp().encodeWebp(pixels, options),
  "image/x-portable-pixmap": (pixels) => ppm().encodePpm(pixels),
} satisfies Record<string, Encoder>;

export type EncodedType = keyof typeof ENCODERS;

export function canEncode(type: string): type is EncodedType {
  return Object.hasOwn(ENCODERS, type);
}

/** `pixels` are in sRGB or Display P3, and not empty. */
export function encodeImage(
  pixels: Pixels<Uint8Array>,
  type: EncodedType,
  options: EncodeOptions = {},
): Uint8Array<ArrayBuffer> {
  return ENCODERS[type](pixels, options);
}

/** The same bytes as `encodeImage`. PNG is compressed on other threads, so `pixels` must be a snapshot. */
export async function encodeImageAsync(
  pixels: Pixels<Uint8Array>,
  type: EncodedType,
  options: EncodeOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  return type === "image/png" ? png().encodePngInBackground(pixels, options) : encodeImage(pixels, type, options);
}
