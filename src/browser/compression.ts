// The browser's own compression streams are asynchronous, and cannot end a stretch on a byte boundary.
import { decompress } from "brotli/decompress";
import * as zlib from "pako";
import type { DeflateJob } from "../platform/images.ts";

const DEFLATE_METHOD = 8;
/** Negative for a raw stream, with no header or checksum. */
const WINDOW_BITS = -15;
const MEMORY_LEVEL = 8;
const SPARE_BYTES = 64;
/** Deflate cannot shrink anything further than this. */
const MAX_RATIO = 1032;

const tooLong = (maxLength: number): Error => new Error(`it expands to more than ${maxLength} bytes`);

function streamOf(input: Uint8Array, room: number): zlib.ZStream {
  const ends = { input, avail_in: input.length, output: new Uint8Array(room), avail_out: room };
  return Object.assign(new zlib.ZStream(), ends);
}

export function deflate({ bytes, level, isLast }: DeflateJob): Uint8Array {
  // No byte takes more than nine bits.
  const stream = streamOf(bytes, bytes.length + (bytes.length >> 3) + SPARE_BYTES);
  zlib.zlibDeflateInit2(stream, level, DEFLATE_METHOD, WINDOW_BITS, MEMORY_LEVEL, zlib.Z_DEFAULT_STRATEGY);
  zlib.zlibDeflate(stream, isLast ? zlib.Z_FINISH : zlib.Z_SYNC_FLUSH);
  return stream.output.slice(0, stream.next_out);
}

export function inflate(bytes: Uint8Array, maxLength: number, likelyLength: number): Uint8Array {
  const stream = streamOf(bytes, Math.min(likelyLength, maxLength, bytes.length * MAX_RATIO) + SPARE_BYTES);
  zlib.zlibInflateInit2(stream, WINDOW_BITS);
  for (;;) {
    const status = zlib.zlibInflate(stream, zlib.Z_SYNC_FLUSH);
    if (status === zlib.Z_DATA_ERROR) throw new Error(stream.msg);
    if (stream.next_out > maxLength) throw tooLong(maxLength);
    if (stream.avail_out > 0) return stream.output.subarray(0, stream.next_out);
    const larger = new Uint8Array(Math.min(2 * stream.next_out, maxLength + 1));
    larger.set(stream.output);
    stream.output = larger;
    stream.avail_out = larger.length - stream.next_out;
  }
}

/** The build also stops the decoder from growing its buffer, so that a bomb is refused before it takes memory. */
export function decompressBrotli(bytes: Uint8Array, maxLength: number): Uint8Array {
  const expanded = decompress(bytes, maxLength);
  if (expanded.length > maxLength) throw tooLong(maxLength);
  return expanded;
}
