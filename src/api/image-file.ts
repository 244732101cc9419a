// From whatever a program names as an image's source to a picture that can be drawn.
import { viewOfBytes } from "../codecs/bytes.ts";
import { openVector } from "../codecs/decode.ts";
import type { FontFinder, VectorImage } from "../codecs/raster.ts";
import { readStream } from "../codecs/read-stream.ts";
import { settingsWith, tooManyBytes } from "../codecs/settings.ts";
import type { Picture } from "../list/picture.ts";
import type { ReadOptions } from "../platform/images.ts";
import { platform } from "../platform/index.ts";
import { StoredBitmap } from "../render/bitmap.ts";
import { Surface } from "../render/surface.ts";
import { textEngine } from "../text/index.ts";
import { RasterPicture } from "./image-raster.ts";
import { isBlob } from "./image-source.ts";
import { isObject } from "./webidl.ts";

/** Sizes of one SVG image that are kept rasterized, as long as they are not large. */
const MAX_VECTOR_SIZES = 4;
const MAX_KEPT_VECTOR_PIXELS = 2 ** 22;

export type FilePicture = RasterPicture | VectorPicture;

/** At once where that is possible. A string is SVG markup, a URL or a path. */
export function readSource(source: unknown, options: Partial<ReadOptions>): Uint8Array | Promise<Uint8Array> {
  const bytes = viewOfBytes(source);
  if (bytes) return bytes;
  const limits = { ...settingsWith(options), requestOptions: options.requestOptions };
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

const findFonts: FontFinder = (name) => textEngine().fontFilesFor({ name, isGeneric: false });

class VectorPicture extends StoredBitmap {
  readonly isVector = true;
  readonly byteLength = 0;
  readonly width: number;
  readonly height: number;
  readonly #image: VectorImage;
  readonly #recent: Surface[];

  constructor(image: VectorImage, width = image.width, height = image.height, recent: Surface[] = []) {
    super();
    this.width = width;
    this.height = height;
    this.#image = image;
    this.#recent = recent;
  }

  resized(width: number, height: number): Picture {
    return new VectorPicture(this.#image, width, height, this.#recent);
  }

  surface(_colorSpace: unknown, ownScaleX = 1, ownScaleY = 1): Surface {
    const [image, recent] = [this.#image, this.#recent];
    const [scaleX, scaleY] = [(ownScaleX * this.width) / image.width, (ownScaleY * this.height) / image.height];
    const { width, height } = image.sizeAt(scaleX, scaleY);
    const surface =
      recent.find((kept) => kept.width === width && kept.height === height) ??
      Surface.fromPixels({ ...image.render(scaleX, scaleY, findFonts), colorSpace: "srgb" });
    const others = recent.filter((kept) => kept !== surface && kept.width * kept.height <= MAX_KEPT_VECTOR_PIXELS);
    recent.splice(0, Infinity, ...[surface, ...others].slice(0, MAX_VECTOR_SIZES));
    return surface;
  }
}

export function decodePicture(file: Uint8Array): FilePicture {
  const vector = openVector(file);
  return vector ? new VectorPicture(vector) : new RasterPicture(file);
}
