// Pixels pass through the kernel's memory a band at a time, so that memory stays small and in cache.
import { ImageFault } from "../raster.ts";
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
  unfilterRows(from: number, row: number, count: number, rowBytes: number, pixelBytes: number): number;
}

/** Holds the longest row there can be: 65,535 pixels of 8 bytes, and a filter type. */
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

/** Undoes the filters of all the rows in `source`, and hands each to `take` as an offset into `bytes`. */
export function unfilterRows(
  source: Uint8Array,
  rowBytes: number,
  pixelBytes: number,
  take: (bytes: Uint8Array, offset: number) => void,
): void {
  const bandLength = Math.floor(BAND_BYTES / (rowBytes + 1)) * (rowBytes + 1);
  withKernel(({ plain, ...kernel }) => {
    // Plain rows have the row above them in front, which can double their size.
    const filtered = plain + 2 * BAND_BYTES + MARGIN;
    const heap = memoryOfSize(kernel.memory, filtered + BAND_BYTES + MARGIN);
    heap.fill(0, plain, plain + rowBytes);
    for (let start = 0; start < source.length; start += bandLength) {
      const band = source.subarray(start, start + bandLength);
      const count = band.length / (rowBytes + 1);
      heap.set(band, filtered);
      if (!kernel.unfilterRows(filtered, plain + rowBytes, count, rowBytes, pixelBytes)) {
        throw new ImageFault("a row has an unknown filter type");
      }
      for (let row = 1; row <= count; row++) take(heap, plain + row * rowBytes);
      heap.copyWithin(plain, plain + count * rowBytes, plain + (count + 1) * rowBytes);
    }
  });
}
