import type { ZlibOptions } from "node:zlib";
import type { DeflateJob, ImagePlatform } from "../platform/images.ts";
import { once } from "../support/once.ts";

const zlib = once(() => require("node:zlib") as typeof import("node:zlib"));

/** Deflate cannot shrink anything further than this. */
const MAX_RATIO = 1032;
/** Larger chunks mostly stay empty, yet count towards the next full garbage collection. */
const MOST_CHUNK_BYTES = 2 ** 15;

function optionsFor({ bytes, level, isLast }: DeflateJob): ZlibOptions {
  const { constants } = zlib();
  // Clearing zlib's tables is most of the cost of a small image.
  const sizeBits = 32 - Math.clz32(bytes.length);
  return {
    level,
    memLevel: Math.min(Math.max(sizeBits - 6, 1), constants.Z_DEFAULT_MEMLEVEL),
    windowBits: Math.min(Math.max(sizeBits + 1, 9), constants.Z_MAX_WINDOWBITS),
    finishFlush: isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH,
    chunkSize: Math.min(bytes.length + (bytes.length >> 8) + constants.Z_MIN_CHUNK, MOST_CHUNK_BYTES),
  };
}

export const compression: Pick<ImagePlatform, "deflate" | "inflate"> = {
  deflate: (job) => zlib().deflateRawSync(job.bytes, optionsFor(job)),

  inflate(bytes, maxLength, likelyLength) {
    const { constants, inflateRawSync } = zlib();
    try {
      return inflateRawSync(bytes, {
        finishFlush: constants.Z_SYNC_FLUSH,
        maxOutputLength: maxLength,
        chunkSize: Math.min(likelyLength, bytes.length * MAX_RATIO, 2 ** 30) + constants.Z_MIN_CHUNK,
      });
    } catch (error) {
      const isTooLong = (error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE";
      throw isTooLong ? new Error(`it expands to more than ${maxLength} bytes`) : error;
    }
  },
};
