// From whatever a program names as an image's source to a picture that can be drawn.
import { viewOfBytes } from "../codecs/bytes.ts";
import { openVector } from "../codecs/decode.ts";
import type { FontFinder, VectorImage } from "../codecs/raster.ts";
import { readStream } from "../codecs/read-stream.ts";
import { settingsWith, tooManyBytes } from "../codecs/settings.ts";
import type { ReadOptions } from "../platform/images.ts";
import { platform } from "../platform/index.ts";
import { Surface } from "../render/surface.ts";
import { textEngine } from "../text/index.ts";
import { RasterPicture } from "./image-raster.ts";
import { isBlob, type SourcePicture } from "./image-source.ts";
import { isObject } from "./webidl.ts";

/** Sizes of one SVG image that are kept rasterized, as long as they are not large. */
const MAX_VECTOR_SIZES = 4;
const MAX_KEPT_VECTOR_PIXELS = 2 ** 22;

export interface FilePicture extends SourcePicture {
  readonly isVector: boolean;
  /** The same picture with the file's colour profile ignored. */
  withoutProfile(): SourcePicture;
}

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

function vectorPicture(image: VectorImage): FilePicture {
  let recent: Surface[] = [];
  const picture: FilePicture = {
    width: image.width,
    height: image.height,
    isLive: false,
    isVector: true,
    surface(scaleX, scaleY) {
      const { width, height } = image.sizeAt(scaleX, scaleY);
      const surface =
        recent.find((kept) => kept.width === width && kept.height === height) ??
        Surface.fromPixels({ ...image.render(scaleX, scaleY, findFonts), colorSpace: "srgb" });
      const others = recent.filter((kept) => kept !== surface && kept.width * kept.height <= MAX_KEPT_VECTOR_PIXELS);
      recent = [surface, ...others].slice(0, MAX_VECTOR_SIZES);
      return surface;
    },
    withoutProfile: () => picture,
  };
  return picture;
}

export function decodePicture(file: Uint8Array): FilePicture {
  const vector = openVector(file);
  return vector ? vectorPicture(vector) : new RasterPicture(file);
}
