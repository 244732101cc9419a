import { platform } from "../platform/index.ts";
import { hasText } from "./bytes.ts";
import { ImageFault } from "./raster.ts";
import { imageSettings } from "./settings.ts";

const HEADER_BYTES = 10;
const TRAILER_BYTES = 8;
const [HAS_CHECKSUM, HAS_EXTRA, HAS_NAME, HAS_COMMENT] = [2, 4, 8, 16];

export function gzipHeaderLength(file: Uint8Array): number {
  const flags = file[3];
  let at = HEADER_BYTES;
  if (flags & HAS_EXTRA) at += 2 + file[at] + 256 * file[at + 1];
  for (const field of [HAS_NAME, HAS_COMMENT]) if (flags & field) at = file.indexOf(0, at) + 1 || file.length;
  if (flags & HAS_CHECKSUM) at += 2;
  return at;
}

/** What a gzip file holds, by RFC 1952. Any other file comes back as it is. */
export function unzipped(file: Uint8Array): Uint8Array {
  if (!hasText(file, 0, "\x1f\x8b\x08") || file.length < HEADER_BYTES + TRAILER_BYTES) return file;
  const at = gzipHeaderLength(file);
  const { maxBytes } = imageSettings;
  try {
    return platform.inflate(file.subarray(at, -TRAILER_BYTES), maxBytes, Math.min(8 * file.length, maxBytes));
  } catch {
    throw new ImageFault(`it is damaged, or unpacks to more than the maxBytes limit of ${maxBytes}`);
  }
}
