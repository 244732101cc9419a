// From whatever a program names as an image's source to a picture that can be drawn.
import { viewOfBytes } from "../codecs/bytes.ts";
import { isRaster } from "../codecs/decode.ts";
import { unzipped } from "../codecs/gzip.ts";
import { explained, isDamage } from "../codecs/raster.ts";
import { readStream } from "../codecs/read-stream.ts";
import { settingsWith, tooManyBytes } from "../codecs/settings.ts";
import { sniffFormat } from "../codecs/sniff.ts";
import { effortOf } from "../images/guess.ts";
import type { Bitmap } from "../list/picture.ts";
import type { ReadOptions } from "../platform/images.ts";
import { platform } from "../platform/index.ts";
import { once } from "../support/once.ts";
import type { SvgImage } from "../svg/image.ts";
import type { LoadImageOptions } from "./image.ts";
import { RasterPicture } from "./image-raster.ts";
import { isBlob } from "./image-source.ts";
import { isObject } from "./webidl.ts";

const svg = once(() => require("../svg/image.ts") as typeof import("../svg/image.ts"));

export type FilePicture = RasterPicture | SvgImage;

/** At once where that is possible. A string is SVG markup, a URL or a path. */
export function readSource(source: unknown, options: Partial<ReadOptions>): Uint8Array | Promise<Uint8Array> {
  const bytes = viewOfBytes(source);
  if (bytes) return bytes;
  const { requestOptions } = options;
  // To Node's `http.get`, a timeout of 0 is none.
  const timeout = options.timeout ?? ((requestOptions as { timeout?: number } | undefined)?.timeout || undefined);
  const limits = { ...settingsWith({ ...options, timeout }), requestOptions };
  if (typeof source === "string") {
    return /^\s*</.test(source) ? new TextEncoder().encode(source) : platform.readImage(source, limits);
  }
  if (isBlob(source)) {
    if (source.size > limits.maxBytes) throw tooManyBytes(limits.maxBytes);
    return source.arrayBuffer().then((buffer) => new Uint8Array(buffer));
  }
  if (isObject(source) && Symbol.asyncIterator in source)
    return readStream(source as AsyncIterable<unknown>, limits.maxBytes);
  if (isObject(source) && "href" in source) return platform.readImage(`${source.href}`, limits);
  throw new TypeError("An image's source must be a path, a URL, bytes, a Blob or a stream");
}

/** As in a browser, an image inside an SVG is left out if it is damaged or of an unknown format. */
function decodeEmbedded(file: Uint8Array): Bitmap | null {
  try {
    return isRaster(file) ? RasterPicture.decode(new Uint8Array(file)) : null;
  } catch (error) {
    if (isDamage((error as Error).cause)) return null;
    throw error;
  }
}

/** Markup in a `data:` URL may have a "#" of its own, but ends in a ">". */
function fragmentOf(source: unknown): string {
  const url = typeof source === "string" ? source : isObject(source) && "href" in source ? `${source.href}` : "";
  const last = url.slice(url.lastIndexOf("#") >>> 0);
  return /[<>]/.test(last) ? "" : last;
}

/** `source` is where the file came from, and `awaitsFiles` says that `readLinked` follows. */
export function decodePicture(given: Uint8Array, source?: unknown, awaitsFiles = false): FilePicture {
  const format = sniffFormat(given);
  const file = format === "gzip" ? explained("gzip", () => unzipped(given)) : given;
  const isSvg = (format === "gzip" ? sniffFormat(file) : format) === "SVG";
  return isSvg
    ? new (svg().SvgImage)(file, decodeEmbedded, fragmentOf(source), awaitsFiles)
    : RasterPicture.decode(new Uint8Array(given));
}

/** Gives an SVG image the files that the program's function has for its links. */
export function readLinked(image: SvgImage, options: LoadImageOptions): Promise<void> {
  const { readLinked: read } = options;
  if (typeof read !== "function") throw new TypeError("The readLinked option must be a function");
  const { maxBytes } = settingsWith(options);
  return image.readLinked(async (url) => {
    const given = await read(url);
    const bytes = given == null ? null : viewOfBytes(given);
    if (given != null && !bytes)
      throw new TypeError(`readLinked must give bytes or null, and did not for ${JSON.stringify(url)}`);
    if (bytes && bytes.length > maxBytes) throw tooManyBytes(maxBytes);
    return bytes ? new Uint8Array(bytes) : null;
  });
}

/** A raster file that takes long enough to be worth a worker, as it was at the call. */
export interface SlowFile {
  decode(): RasterPicture;
  decodeLater(): Promise<RasterPicture>;
}

export function asSlowFile(given: Uint8Array): SlowFile | undefined {
  if (!effortOf(given)) return undefined;
  const file = new Uint8Array(given);
  return { decode: () => RasterPicture.decode(file), decodeLater: () => RasterPicture.decodeLater(file) };
}
