import type { Pixels } from "../color/pixels.ts";
import { convertRaster } from "./profile/convert.ts";
import { ImageFault, type Raster } from "./raster.ts";
import { sniffFormat } from "./sniff.ts";

const DECODERS: Record<string, ((file: Uint8Array) => Raster) | undefined> = {
  PNG: (file) => (require("./png/decode.ts") as typeof import("./png/decode.ts")).decodePng(file),
};

function unsupported(file: Uint8Array, format: string | undefined): Error {
  if (file.length === 0) return new Error("Cannot decode the image: it is empty");
  const start = Array.from(file.subarray(0, 8), (byte) => byte.toString(16).padStart(2, "0")).join(" ");
  const what = format === "HTML" ? "an HTML page" : (format ?? `unknown data that starts with ${start}`);
  return new Error(`Unsupported image type: ${what}. The supported types are PNG, JPEG, WebP, GIF, BMP and SVG`);
}

/** Runs a decoder, and turns its faults and its WebAssembly traps into errors that name the format. */
function explained<T>(format: string, decode: () => T): T {
  try {
    return decode();
  } catch (error) {
    if (!(error instanceof ImageFault || error instanceof WebAssembly.RuntimeError)) throw error;
    const cause = error instanceof ImageFault ? error.message : "it is damaged, or needs too much memory";
    throw new Error(`Cannot decode the ${format} image: ${cause}`, { cause: error });
  }
}

/** Decodes a file of any supported format, told by its content. Wide-gamut colours come in Display P3. */
export function decodeImage(file: Uint8Array): Pixels<Uint8Array> {
  const format = sniffFormat(file);
  const decode = format && DECODERS[format];
  if (!decode) throw unsupported(file, format);
  return convertRaster(
    explained(format, () => decode(file)),
    "display-p3",
  );
}
