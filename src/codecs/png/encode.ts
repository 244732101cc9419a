import type { ColorSpace } from "../../color/color.ts";
import type { Pixels } from "../../color/pixels.ts";
import { bigEndian, concat, type Piece } from "../bytes.ts";
import type { EncodeOptions } from "../encode-options.ts";
import { type Band, encodeBands } from "./bands.ts";
import { ColorType, chunk, framed, SIGNATURE } from "./chunks.ts";
import { metadataChunks, ZLIB_HEADER } from "./metadata.ts";

const ADLER_MODULUS = 65_521;
/** Readers take a chunk at a time, and each costs the file 12 bytes. */
const FULL_CHUNK_BYTES = 2 ** 18;

/** Adler-32 is a sum of the bytes and a sum of those sums, so what came before adds to the second once for each byte. */
function checksumOf(bands: readonly Band[]): number {
  let [first, second] = [1, 0];
  for (const { adler, length } of bands) {
    second = (second + (adler >>> 16) + (first + ADLER_MODULUS - 1) * length) % ADLER_MODULUS;
    first = (first + (adler & 0xffff) + ADLER_MODULUS - 1) % ADLER_MODULUS;
  }
  return second * 0x10000 + first;
}

function inChunks(pieces: readonly Piece[]): Piece[][] {
  const chunks: Piece[][] = [];
  let size = Infinity;
  for (const piece of pieces) {
    if (size >= FULL_CHUNK_BYTES) {
      chunks.push([]);
      size = 0;
    }
    chunks[chunks.length - 1].push(piece);
    size += piece.length;
  }
  return chunks;
}

/** Checks the options now, and returns what makes the file from all of its bands. */
export function startPng(
  { width, height }: { readonly width: number; readonly height: number },
  colorSpace: ColorSpace,
  options: EncodeOptions,
): (bands: readonly Band[]) => Uint8Array<ArrayBuffer> {
  const metadata = metadataChunks(colorSpace, options);
  return (bands) => {
    const format = [8, bands[0].hasAlpha ? ColorType.RGBA : ColorType.RGB, 0, 0, 0];
    const stream: Piece[] = [ZLIB_HEADER, ...bands.map(({ deflated }) => deflated), bigEndian(checksumOf(bands), 4)];
    const body = inChunks(stream).flatMap((pieces) => framed("IDAT", ...pieces));
    const header = chunk("IHDR", bigEndian(width, 4), bigEndian(height, 4), format);
    return concat([SIGNATURE, header, ...metadata, ...body, chunk("IEND")]);
  };
}

export function encodePng(pixels: Pixels<Uint8Array>, options: EncodeOptions): Uint8Array<ArrayBuffer> {
  const { width, height, data } = pixels;
  const read = (into: Uint8Array, top: number): void =>
    into.set(data.subarray(4 * width * top, 4 * width * top + into.length));
  const finish = startPng(pixels, pixels.colorSpace, options);
  return finish(encodeBands({ width, height, read }, 0, height, options, false));
}
