import { BAND_ROWS, ImageFault } from "../raster.ts";
import { memoryOfSize, wasmCodec } from "../wasm-codec.ts";
import { MARGIN } from "./kernel.ts";

interface Exports {
  readonly memory: WebAssembly.Memory;
  freeMemoryStart(): number;
  unfilterRows(from: number, row: number, count: number, rowBytes: number, pixelBytes: number): number;
  unfilterColors(from: number, to: number, count: number, width: number, pixelBytes: number): number;
}

/** Holds the longest row there can be: 65,535 pixels of 8 bytes, and a filter type. */
const BAND_BYTES = 2 ** 19;

const withKernel = wasmCodec("png-decoder", (module) => {
  const exports = new WebAssembly.Instance(module).exports as unknown as Exports;
  return { ...exports, plain: exports.freeMemoryStart() + MARGIN };
});

const unknownFilter = (): Error => new ImageFault("a row has an unknown filter type");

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
      if (!kernel.unfilterRows(filtered, plain + rowBytes, count, rowBytes, pixelBytes)) throw unknownFilter();
      for (let row = 1; row <= count; row++) take(heap, plain + row * rowBytes);
      heap.copyWithin(plain, plain + count * rowBytes, plain + (count + 1) * rowBytes);
    }
  });
}

/** The same for pixels of three or four bytes, which `take` gets as bands of RGBA that it may change. */
export function unfilterColors(
  source: Uint8Array,
  width: number,
  pixelBytes: number,
  take: (rgba: Uint8Array, top: number) => void,
): void {
  const [stride, sourceStride] = [4 * width, width * pixelBytes + 1];
  withKernel(({ plain, ...kernel }) => {
    const filtered = plain + (BAND_ROWS + 1) * stride + MARGIN;
    const heap = memoryOfSize(kernel.memory, filtered + BAND_ROWS * sourceStride + MARGIN);
    heap.fill(0, plain, plain + stride);
    for (let top = 0; top * sourceStride < source.length; top += BAND_ROWS) {
      const band = source.subarray(top * sourceStride, (top + BAND_ROWS) * sourceStride);
      const count = band.length / sourceStride;
      heap.set(band, filtered);
      if (!kernel.unfilterColors(filtered, plain + stride, count, width, pixelBytes)) throw unknownFilter();
      heap.copyWithin(plain, plain + count * stride, plain + (count + 1) * stride);
      take(heap.subarray(plain + stride, plain + (count + 1) * stride), top);
    }
  });
}
