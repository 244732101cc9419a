// Rows are filtered and compressed in bands that do not refer to each other. So an image is never needed all at once,
// threads can share it, and the file is the same however many of them do.
import { platform } from "../../platform/index.ts";
import { type EncodeOptions, PNG_FILTERS, type PngFilterName } from "../encode-options.ts";
import { memoryOfSize } from "../wasm-codec.ts";
import { MARGIN, withKernel } from "./kernel.ts";

const LEAST_BAND_ROWS = 64;
/** Each band starts its codes and its search afresh, which must stay a small part of it. */
const LEAST_BAND_PIXELS = 2 ** 15;
/** What a deflate block can take beside its symbols. */
const BLOCK_HEADER_BYTES = 512;

export interface RowSource {
  readonly width: number;
  readonly height: number;
  /** Fills `into` with straight RGBA, from the row `top` on. */
  read(into: Uint8Array, top: number): void;
}

export interface Band {
  /** A stretch of the file's one deflate stream. */
  readonly deflated: Uint8Array;
  readonly hasAlpha: boolean;
  /** The length and the checksum of the filtered rows. */
  readonly length: number;
  readonly adler: number;
}

/** A power of two. */
export function bandHeight(width: number): number {
  let rows = LEAST_BAND_ROWS;
  while (rows * width < LEAST_BAND_PIXELS) rows *= 2;
  return rows;
}

const filtersOf = ({ filters, compressionLevel }: EncodeOptions): readonly PngFilterName[] =>
  filters ?? (compressionLevel === 0 ? ["none"] : PNG_FILTERS);

/** Whether the options leave a band's first row only filters that look at the band above. */
export const readsRowAbove = (options: EncodeOptions): boolean =>
  !filtersOf(options).some((name) => name === "none" || name === "sub");

/** The band that starts at `top`. It has an alpha channel if it needs one, or if `keepsAlpha`. */
function encodeBand(source: RowSource, top: number, options: EncodeOptions, keepsAlpha: boolean): Band {
  const { width, height } = source;
  const count = Math.min(bandHeight(width), height - top);
  const allowed = filtersOf(options).reduce((bits, name) => bits | (1 << PNG_FILTERS.indexOf(name)), 0);
  const isLast = top + count === height;
  return withKernel(({ plain, ...kernel }) => {
    const stride = 4 * width;
    const size = (count + 1) * (stride + 1) + 2 * MARGIN;
    // Once the rows are filtered, the output takes the place of the plain ones.
    const filtered = plain + size + (size >> 1) + BLOCK_HEADER_BYTES;
    const repeats = (filtered + size + 7) & ~7;
    const heap = memoryOfSize(kernel.memory, repeats + size + (size >> 1));
    const above = top > 0 && readsRowAbove(options) ? 1 : 0;
    heap.fill(0, plain, plain + stride);
    source.read(heap.subarray(plain + (1 - above) * stride, plain + (count + 1) * stride), top - above);

    const hasAlpha = keepsAlpha || !kernel.isOpaque(plain + stride, count * width);
    const channels = hasAlpha ? 4 : 3;
    const rowBytes = channels * width;
    const length = count * (rowBytes + 1);
    if (!hasAlpha) kernel.dropAlpha(plain, (count + 1) * width);
    kernel.filterRows(plain + rowBytes, filtered, count, rowBytes, channels, allowed);
    const adler = kernel.adler32(1, filtered, length) >>> 0;
    const level = options.compressionLevel;
    const end = filtered + length;
    const deflated =
      level === undefined
        ? heap.slice(plain, kernel.deflateRows(filtered, end, rowBytes, channels, repeats, plain, +isLast))
        : platform.deflate({ bytes: heap.subarray(filtered, end), level, isLast });
    return { deflated, hasAlpha, length, adler };
  });
}

/** The bands from `top` up to `bottom`. All of them have an alpha channel if one needs it, or if `keepsAlpha`. */
export function encodeBands(
  source: RowSource,
  top: number,
  bottom: number,
  options: EncodeOptions,
  keepsAlpha: boolean,
): Band[] {
  const bands: Band[] = [];
  for (let row = top; row < bottom; row += bandHeight(source.width)) {
    const band = encodeBand(source, row, options, keepsAlpha);
    if (band.hasAlpha && !keepsAlpha && row > top) return encodeBands(source, top, bottom, options, true);
    keepsAlpha = band.hasAlpha;
    bands.push(band);
  }
  return bands;
}
