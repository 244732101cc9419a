// Moves pixels between typed arrays and kernel memory, converting on the way.
import type { Pixels } from "../color/pixels.ts";
import { P3_TO_SRGB, SRGB_TO_P3 } from "../color/spaces.ts";
import { Encoding } from "../kernel/abi.ts";
import { type Box, heightOf, widthOf } from "./box.ts";
import { straightEncoding } from "./format.ts";
import { currentKernel } from "./working-set.ts";

/** Rows cross over a batch at a time, so that they are still in the cache for the copy. */
const BATCH_BYTES = 2 ** 17;

/** Rows of pixels in kernel memory. */
export interface Rows {
  readonly address: number;
  readonly stride: number;
  readonly encoding: number;
}

function setGamutMatrix(from: Rows, to: Rows): void {
  if (((from.encoding ^ to.encoding) & Encoding.DisplayP3) === 0) return;
  const { exports, heap } = currentKernel();
  const matrix = to.encoding & Encoding.DisplayP3 ? SRGB_TO_P3 : P3_TO_SRGB;
  const columns = [0, 1, 2].flatMap((column) => [...matrix.map((row) => row[column]), 0]);
  heap.floats.set(columns, exports.gamutMatrix.value / 4);
}

/** Converts rows and averages them down to `width` × `height`, tightly packed. */
export function shrinkRows(from: Rows, columns: number, rows: number, to: Rows, width: number, height: number): void {
  setGamutMatrix(from, to);
  const { exports } = currentKernel();
  exports.shrinkPixels(from.address, from.stride, from.encoding, columns, rows, to.address, to.encoding, width, height);
}

/** Converts `height` rows. (x, y) is where they lie on the canvas. */
export function convertRows(from: Rows, to: Rows, width: number, height: number, x = 0, y = 0): void {
  setGamutMatrix(from, to);
  const { exports } = currentKernel();
  exports.convertPixels(
    from.address,
    from.stride,
    from.encoding,
    to.address,
    to.stride,
    to.encoding,
    width,
    height,
    x,
    y,
  );
}

const below = (rows: Rows, count: number): Rows => ({ ...rows, address: rows.address + count * rows.stride });

/** The part `area` of a typed array of pixels, with room in the kernel for a batch of its rows. */
class Staging {
  readonly rows: Rows;
  readonly batchHeight: number;
  readonly #bytes: Uint8Array;
  readonly #stride: number;

  constructor(pixels: Pixels, area: Box, flags: number) {
    const { buffer, byteOffset, byteLength, BYTES_PER_ELEMENT } = pixels.data;
    const pixelBytes = 4 * BYTES_PER_ELEMENT;
    const start = (area.top * pixels.width + area.left) * pixelBytes;
    const stride = widthOf(area) * pixelBytes;
    this.#bytes = new Uint8Array(buffer, byteOffset + start, byteLength - start);
    this.#stride = pixels.width * pixelBytes;
    this.batchHeight = Math.min(heightOf(area), Math.ceil(BATCH_BYTES / stride));
    const encoding = straightEncoding(pixels.colorSpace, BYTES_PER_ELEMENT === 4) | flags;
    this.rows = { address: currentKernel().reserveInput(this.batchHeight * stride), stride, encoding };
  }

  copy(direction: "in" | "out", firstRow: number, count: number): void {
    const { bytes } = currentKernel().heap;
    const { address, stride } = this.rows;
    const rowsPerCopy = stride === this.#stride ? count : 1;
    const length = rowsPerCopy * stride;
    for (let row = 0; row < count; row += rowsPerCopy) {
      const inside = address + row * stride;
      const outside = (firstRow + row) * this.#stride;
      if (direction === "in") bytes.set(this.#bytes.subarray(outside, outside + length), inside);
      else this.#bytes.set(bytes.subarray(inside, inside + length), outside);
    }
  }
}

/** Fills `area` of `into` from rows whose corner is at (x, y) on the canvas. `flags` are further `Encoding`s. */
export function copyOut(from: Rows, x: number, y: number, into: Pixels, area: Box, flags: number): void {
  const staging = new Staging(into, area, flags);
  for (let row = 0; row < heightOf(area); row += staging.batchHeight) {
    const count = Math.min(staging.batchHeight, heightOf(area) - row);
    convertRows(below(from, row), staging.rows, widthOf(area), count, x, y + row);
    staging.copy("out", row, count);
  }
}

export function copyIn(from: Pixels, area: Box, to: Rows): void {
  const staging = new Staging(from, area, 0);
  for (let row = 0; row < heightOf(area); row += staging.batchHeight) {
    const count = Math.min(staging.batchHeight, heightOf(area) - row);
    staging.copy("in", row, count);
    convertRows(staging.rows, below(to, row), widthOf(area), count);
  }
}
