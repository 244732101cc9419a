import type { Pixels } from "../color/pixels.ts";
import { conversionFor, type Gamut } from "./profile/convert.ts";
import { explained, type PartWriter, type Raster, type RasterSink } from "./raster.ts";
import { sniffFormat } from "./sniff.ts";

const png = () => require("./png/decode.ts") as typeof import("./png/decode.ts");
const jpeg = () => require("./jpeg/decode.ts") as typeof import("./jpeg/decode.ts");
const webp = () => require("./webp/decode.ts") as typeof import("./webp/decode.ts");
const avif = () => require("./avif/decode.ts") as typeof import("./avif/decode.ts");
const gif = () => require("./gif/decode.ts") as typeof import("./gif/decode.ts");
const ico = () => require("./ico.ts") as typeof import("./ico.ts");
const bmp = () => require("./bmp.ts") as typeof import("./bmp.ts");

const writeWhole = (raster: Raster, sink: RasterSink): void => sink(raster)(raster, 0, 0);

const DECODERS: Record<string, ((file: Uint8Array, sink: RasterSink) => void) | undefined> = {
  PNG: (file, sink) => png().decodePng(file, sink),
  JPEG: (file, sink) => jpeg().decodeJpeg(file, sink),
  WebP: (file, sink) => writeWhole(webp().decodeWebp(file), sink),
  AVIF: (file, sink) => avif().decodeAvif(file, sink),
  GIF: (file, sink) => writeWhole(gif().decodeGif(file), sink),
  BMP: (file, sink) => writeWhole(bmp().decodeBmp(file), sink),
  ICO(file, sink) {
    const icon = ico().bestIcon(file);
    if (sniffFormat(icon) === "PNG") png().decodePng(icon, sink);
    else writeWhole(bmp().decodeIconBitmap(icon), sink);
  },
};

function unsupported(file: Uint8Array, format: string | undefined): Error {
  if (file.length === 0) return new Error("Cannot decode the image: it is empty");
  const start = Array.from(file.subarray(0, 8), (byte) => byte.toString(16).padStart(2, "0")).join(" ");
  const what = format === "HTML" ? "an HTML page" : (format ?? `unknown data that starts with ${start}`);
  return new Error(
    `Unsupported image type: ${what}. The supported types are PNG, JPEG, WebP, AVIF, GIF, BMP, ICO and SVG`,
  );
}

export const isRaster = (file: Uint8Array): boolean => DECODERS[sniffFormat(file) ?? ""] !== undefined;

/** Decodes a file of any raster format, told by its content. */
export function decodeRaster(file: Uint8Array, sink: RasterSink): void {
  const format = sniffFormat(file);
  const decode = format && DECODERS[format];
  if (!decode) throw unsupported(file, format);
  explained(format, () => decode(file, sink));
}

export function intoPixels({ width, data }: Pixels<Uint8Array>): PartWriter {
  return (part, x, y) => {
    const [stride, start] = [part.width * 4, (y * width + x) * 4];
    if (part.width === width) data.set(part.data, start);
    else
      for (let row = 0; row < part.height; row++)
        data.set(part.data.subarray(row * stride, (row + 1) * stride), start + row * width * 4);
  };
}

/** A raster file's pixels in one array. Primaries other than those of sRGB and Display P3 are converted to `target`. */
export function decodeImage(file: Uint8Array, target: Gamut = "display-p3"): Pixels<Uint8Array> {
  let pixels!: Pixels<Uint8Array>;
  decodeRaster(file, ({ width, height, profile }) => {
    const { colorSpace, apply } = conversionFor(profile, target);
    pixels = { width, height, colorSpace, data: new Uint8Array(width * height * 4) };
    const write = intoPixels(pixels);
    return (part, x, y) => {
      apply(part.data);
      write(part, x, y);
    };
  });
  return pixels;
}
