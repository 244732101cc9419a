// Pixels pass through the kernel's memory a band at a time, so that memory stays small and in cache.
import { memoryOfSize, wasmCodec } from "../wasm-codec.ts";

interface Exports {
  readonly memory: WebAssembly.Memory;
  freeMemoryStart(): number;
  crc32(crc: number, at: number, length: number): number;
  adler32(adler: number, at: number, length: number): number;
  isOpaque(pixels: number, count: number): number;
  dropAlpha(pixels: number, count: number): void;
  filterRows(row: number, to: number, count: number, rowBytes: number, pixelBytes: number, allowed: number): void;
  deflateRows(
    from: number,
    end: number,
    rowBytes: number,
    pixelBytes: number,
    repeats: number,
    to: number,
    isLast: number,
  ): number;
}

const BAND_BYTES = 2 ** 19;
export const MARGIN = 16;

export const withKernel = wasmCodec("png", (module) => {
  const exports = new WebAssembly.Instance(module).exports as unknown as Exports;
  return { ...exports, plain: exports.freeMemoryStart() + MARGIN };
});

function checksum(kind: "crc32" | "adler32", initial: number, bytes: Uint8Array): number {
  return withKernel((kernel) => {
    const heap = memoryOfSize(kernel.memory, kernel.plain + BAND_BYTES + MARGIN);
    let sum = initial;
    for (let start = 0; start < bytes.length; start += BAND_BYTES) {
      const band = bytes.subarray(start, start + BAND_BYTES);
      heap.set(band, kernel.plain);
      sum = kernel[kind](sum, kernel.plain, band.length);
    }
    return sum >>> 0;
  });
}

/** `before` is the checksum of the bytes that came before these. */
export const crc32 = (bytes: Uint8Array, before = 0): number => checksum("crc32", before, bytes);
export const adler32 = (bytes: Uint8Array): number => checksum("adler32", 1, bytes);
