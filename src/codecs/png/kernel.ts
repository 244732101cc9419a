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
  filterRows(row: number, to: number, count: number, rowBytes: number, pixelBytes: number, allowed: number): number;
  unfilterRows(from: number, row: number, count: number, rowBytes: number, pixelBytes: number): number;
}

/** Holds the longest row there can be: 65,535 pixels of 8 bytes, and a filter type. */
const BAND_BYTES = 2 ** 19;
const MARGIN = 16;

const withKernel = wasmCodec("png", (module) => {
  const exports = new WebAssembly.Instance(module).exports as unknown as Exports;
  // Plain rows have the row above them in front, which can double their size.
  const plain = exports.freeMemoryStart() + MARGIN;
  const filtered = plain + 2 * BAND_BYTES + MARGIN;
  return { ...exports, plain, filtered, heap: memoryOfSize(exports.memory, filtered + BAND_BYTES + MARGIN) };
});

function checksum(kind: "crc32" | "adler32", initial: number, bytes: Uint8Array): number {
  return withKernel((kernel) => {
    let sum = initial;
    for (let start = 0; start < bytes.length; start += BAND_BYTES) {
      const band = bytes.subarray(start, start + BAND_BYTES);
      kernel.heap.set(band, kernel.plain);
      sum = kernel[kind](sum, kernel.plain, band.length);
    }
    return sum >>> 0;
  });
}

export const crc32 = (bytes: Uint8Array): number => checksum("crc32", 0, bytes);
export const adler32 = (bytes: Uint8Array): number => checksum("adler32", 1, bytes);

export function isOpaque(rgba: Uint8Array): boolean {
  return withKernel((kernel) => {
    for (let start = 0; start < rgba.length; start += BAND_BYTES) {
      const band = rgba.subarray(start, start + BAND_BYTES);
      kernel.heap.set(band, kernel.plain);
      if (!kernel.isOpaque(kernel.plain, band.length / 4)) return false;
    }
    return true;
  });
}

/** Filtered rows. */
export interface Band {
  readonly bytes: Uint8Array;
  readonly isLast: boolean;
  /** Roughly how many bytes they compress to. */
  readonly likelySize: number;
}

/** Turns RGBA rows into filtered bands, in order, and keeps their running checksum. */
export class RowFilter {
  adler = 1;
  private nextRow = 0;

  constructor(
    private readonly image: { readonly width: number; readonly height: number; readonly data: Uint8Array },
    private readonly channels: 3 | 4,
    /** Bit n permits filter type n. */
    private readonly allowed: number,
  ) {}

  get isDone(): boolean {
    return this.nextRow === this.image.height;
  }

  /** Its bytes are a view of the kernel's memory, good until the next band of any image is filtered. */
  nextBand(): Band {
    const { width, height, data } = this.image;
    const stride = width * 4;
    const rowBytes = width * this.channels;
    const top = this.nextRow;
    const count = Math.min(height - top, Math.floor(BAND_BYTES / (stride + 1)));
    this.nextRow += count;
    return withKernel(({ heap, plain, filtered, ...kernel }) => {
      if (top === 0) heap.fill(0, plain, plain + stride).set(data.subarray(0, count * stride), plain + stride);
      else heap.set(data.subarray((top - 1) * stride, (top + count) * stride), plain);
      if (this.channels === 3) kernel.dropAlpha(plain, (count + 1) * width);
      const bits = kernel.filterRows(plain + rowBytes, filtered, count, rowBytes, this.channels, this.allowed);
      const length = count * (rowBytes + 1);
      this.adler = kernel.adler32(this.adler, filtered, length);
      return { bytes: heap.subarray(filtered, filtered + length), isLast: this.isDone, likelySize: bits / 8 };
    });
  }
}

/** Undoes the filters of all the rows in `source`, and hands each to `take` as an offset into `bytes`. */
export function unfilterRows(
  source: Uint8Array,
  rowBytes: number,
  pixelBytes: number,
  take: (bytes: Uint8Array, offset: number) => void,
): void {
  const bandLength = Math.floor(BAND_BYTES / (rowBytes + 1)) * (rowBytes + 1);
  withKernel(({ heap, plain, filtered, ...kernel }) => {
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
