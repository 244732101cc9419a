// Object stores send files that were uploaded compressed as they are, unasked.
import { promisify } from "node:util";
import zlib from "node:zlib";
import { tooManyBytes } from "../codecs/settings.ts";

type Decoder = (bytes: Uint8Array, options: { maxOutputLength: number }, done: zlib.CompressCallback) => void;

/** Each layer may expand to the limit, so their number bounds the work. */
const MOST_LAYERS = 5;

/** Servers send "deflate" both with zlib's header, as the standard has it, and without. */
const inflate: Decoder = (bytes, options, done) => {
  const hasHeader = bytes[0] === 0x1f || ((bytes[0] & 15) === 8 && ((bytes[0] << 8) | bytes[1]) % 31 === 0);
  (hasHeader ? zlib.unzip : zlib.inflateRaw)(bytes, options, done);
};

const DECODERS = new Map<string, Decoder | undefined>([
  ["gzip", zlib.unzip],
  ["x-gzip", zlib.unzip],
  ["deflate", inflate],
  ["br", zlib.brotliDecompress],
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
      throw error.code === "ERR_BUFFER_TOO_LARGE" ? tooManyBytes(maxBytes) : error;
    });
  }
  return bytes;
}
