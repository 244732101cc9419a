// Guesses from its first bytes what decoding a file will take. A wrong guess changes only which thread does it.
import { ByteReader, hasText } from "../codecs/bytes.ts";
import { unlessDamaged } from "../codecs/raster.ts";
import { sniffFormat } from "../codecs/sniff.ts";
import { poolState } from "../platform/threads.ts";
import { PHOTO_PIXELS } from "./source.ts";

/** In milliseconds. A quicker file is decoded sooner than a worker could answer. */
const LEAST_COST = 3;
/** How far into an AVIF file to look for its sizes. */
const HEADER_BYTES = 4096;

export interface Effort {
  /** In milliseconds on one core of a server. */
  readonly cost: number;
  /** The WebAssembly modules that it takes. */
  readonly modules: readonly string[];
}

function product(file: Uint8Array, at: number, bytes: number, order?: "little-endian"): number {
  const reader = new ByteReader(file, at, order);
  return Math.abs((reader.uint(bytes) | 0) * (reader.uint(bytes) | 0));
}

function jpegCost(file: Uint8Array, needsPixels: boolean): number {
  const reader = new ByteReader(file, 2);
  let marker = reader.uint(2);
  for (; marker < 0xffc0 || marker > 0xffc2; marker = reader.uint(2)) reader.skip(reader.uint(2) - 2);
  const pixels = product(file, reader.position + 3, 2);
  return (needsPixels || pixels < PHOTO_PIXELS || marker === 0xffc2 ? 3 : 1) * (1e-6 * pixels + 4e-6 * file.length);
}

function webpPixels(file: Uint8Array): number {
  if (hasText(file, 12, "VP8X")) return product(file, 24, 3, "little-endian");
  if (hasText(file, 12, "VP8 ")) return product(file, 26, 2, "little-endian");
  const bits = new ByteReader(file, 21, "little-endian").uint(4);
  return (bits & 0x3fff) * ((bits >> 14) & 0x3fff);
}

function avifPixels(file: Uint8Array): number {
  let most = 0;
  for (let at = 0; at < HEADER_BYTES; at++)
    if (hasText(file, at, "ispe")) most = Math.max(most, product(file, at + 8, 4));
  return most;
}

const FORMATS: Record<
  string,
  [cost: (file: Uint8Array, needsPixels: boolean) => number, ...modules: string[]] | undefined
> = {
  JPEG: [jpegCost, "jpeg"],
  PNG: [(file) => 5e-6 * (product(file, 16, 4) + file.length), "png", "png-decoder"],
  WebP: [(file) => 1.5e-5 * webpPixels(file), "webp-decoder"],
  AVIF: [(file) => 1e-4 * avifPixels(file), "avif-decoder"],
  GIF: [(file) => 1e-5 * product(file, 6, 2, "little-endian")],
  BMP: [(file) => 5e-6 * product(file, 18, file[14] === 12 ? 2 : 4, "little-endian")],
};

/** Nothing for a file that is not worth a worker, or where there can be none. One whose header is irregular goes by its length. */
export function effortOf(file: Uint8Array, needsPixels = false): Effort | undefined {
  if (poolState().most.awaited === 0) return undefined;
  const [costOf, ...modules] = FORMATS[sniffFormat(file) ?? ""] ?? [];
  const cost = costOf ? (unlessDamaged(() => costOf(file, needsPixels)) ?? 1e-5 * file.length) : 0;
  return cost >= LEAST_COST ? { cost, modules } : undefined;
}
