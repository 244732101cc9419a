import type { Pixels } from "../color/pixels.ts";
import { convertRaster } from "./profile/convert.ts";
import { explained, type Raster, type VectorImage } from "./raster.ts";
import { sniffFormat } from "./sniff.ts";

const DECODERS: Record<string, ((file: Uint8Array) => Raster | VectorImage) | undefined> = {
  PNG: (file) => (require("./png/decode.ts") as typeof import("./png/decode.ts")).decodePng(file),
  JPEG: (file) => (require("./jpeg/decode.ts") as typeof import("./jpeg/decode.ts")).decodeJpeg(file),
  WebP: (file) => (require("./webp/decode.ts") as typeof import("./webp/decode.ts")).decodeWebp(file),
  GIF: (file) => (require("./gif.ts") as typeof import("./gif.ts")).decodeGif(file),
  BMP: (file) => (require("./bmp.ts") as typeof import("./bmp.ts")).decodeBmp(file),
  SVG: (file) => (require("./svg/decode.ts") as typeof import("./svg/decode.ts")).openSvg(file),
};

function unsupported(file: Uint8Array, format: string | undefined): Error {
  if (file.length === 0) return new Error("Cannot decode the image: it is empty");
  const start = Array.from(file.subarray(0, 8), (byte) => byte.toString(16).padStart(2, "0")).join(" ");
  const what = format === "HTML" ? "an HTML page" : (format ?? `unknown data that starts with ${start}`);
  return new Error(`Unsupported image type: ${what}. The supported types are PNG, JPEG, WebP, GIF, BMP and SVG`);
}

/** Decodes a file of any supported format, told by its content. */
export function openImage(file: Uint8Array): Raster | VectorImage {
  const format = sniffFormat(file);
  const decode = format && DECODERS[format];
  if (!decode) throw unsupported(file, format);
  return explained(format, () => decode(file));
}

/** A file's pixels. Wide-gamut colours come in Display P3, and an SVG at its natural size without its text. */
export function decodeImage(file: Uint8Array): Pixels<Uint8Array> {
  const image = openImage(file);
  return convertRaster("render" in image ? image.render(1, 1, () => null) : image, "display-p3");
}
