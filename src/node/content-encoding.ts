// Object stores send files that were uploaded compressed as they are, unasked.
import { promisify } from "node:util";
import zlib from "node:zlib";
import { isRaster } from "../codecs/decode.ts";
import { gzipHeaderLength } from "../codecs/gzip.ts";
import { tooManyBytes } from "../codecs/settings.ts";

type Decoder = (bytes: Uint8Array, options: zlib.ZlibOptions, done: zlib.CompressCallback) => void;

/** Each layer may expand to the limit, so their number bounds the work. */
const MOST_LAYERS = 5;

/** Where the deflate stream starts. Servers send either name with gzip's header, with zlib's or with none. */
function headerLength(bytes: Uint8Array): number {
  if (bytes[0] === 0x1f) return gzipHeaderLength(bytes);
  return (bytes[0] & 15) === 8 && ((bytes[0] << 8) | bytes[1]) % 31 === 0 ? 2 : 0;
}

/** As in Chromium, a stream need not be closed, and what follows it is not looked at, its checksum included. */
const inflateLeniently: Decoder = (bytes, options, done) =>
  zlib.inflateRaw(bytes.subarray(headerLength(bytes)), { ...options, finishFlush: zlib.constants.Z_SYNC_FLUSH }, done);

/** Only the strict way reads a gzip file of several members. */
const inflate: Decoder = (bytes, options, done) =>
  zlib.unzip(bytes, options, (error, result) => {
    if (error && (error as NodeJS.ErrnoException).code !== "ERR_BUFFER_TOO_LARGE")
      inflateLeniently(bytes, options, done);
    else done(error, result);
  });

const unbrotli: Decoder = (bytes, options, done) =>
  zlib.brotliDecompress(bytes, { ...options, finishFlush: zlib.constants.BROTLI_OPERATION_FLUSH }, done);

const DECODERS = new Map<string, Decoder | undefined>([
  ["gzip", inflate],
  ["x-gzip", inflate],
  ["deflate", inflate],
  ["br", unbrotli],
  // From Node 22.15.
  ["zstd", (zlib as { zstdDecompress?: Decoder }).zstdDecompress],
]);

/** Undoes a Content-Encoding. As in browsers, names that are no compression, such as "utf-8", are passed over. */
export async function decodeContent(body: Uint8Array, header: string, maxBytes: number): Promise<Uint8Array> {
  const names = header.split(",").map((name) => name.trim().toLowerCase());
  const layers = names.filter((name) => DECODERS.has(name)).reverse();
  if (layers.length > MOST_LAYERS) throw new Error(`it is compressed more than ${MOST_LAYERS} times over`);
  let bytes = body;
  for (const name of layers) {
    const decoder = DECODERS.get(name);
    if (!decoder) throw new Error(`it is compressed with ${name}, which this version of Node cannot expand`);
    bytes = await promisify(decoder)(bytes, { maxOutputLength: Math.min(maxBytes, 2 ** 32 - 1) }).catch((error) => {
      // Something on the way has expanded it already, and left the header.
      if (isRaster(bytes)) return bytes;
      throw error.code === "ERR_BUFFER_TOO_LARGE" ? tooManyBytes(maxBytes) : error;
    });
  }
  return bytes;
}
