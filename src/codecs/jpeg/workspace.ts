import { type ColorModel, ROW_BYTES, STREAM_PADDING, WORK_ROWS } from "../../kernel/jpeg/abi.ts";
import { BAND_ROWS, ImageFault, type Raster } from "../raster.ts";
import { memoryOfSize } from "../wasm-codec.ts";
import { aligned, type Geometry, type JpegKernel, layOutFrame, MARGIN, type Room, setQuantizers } from "./kernel.ts";
import type { Scan } from "./reader.ts";

/** The kernel's memory, laid out to decode a frame from some bytes of its file. */
export class Workspace {
  /** Addresses. Between calls of the kernel, the caller may use `spare` for a few hundred bytes. */
  readonly spare: number;
  readonly end: number;
  readonly #band: number;
  readonly #data: number;
  readonly #dataEnd: number;
  readonly #streamEnd: number;
  readonly #width: number;
  readonly #heap: Uint8Array;

  constructor(
    private readonly kernel: JpegKernel,
    frame: Geometry,
    room: Room,
    data: Uint8Array,
  ) {
    this.#width = Math.ceil(frame.width / (room.reduction ?? 1));
    this.spare = kernel.freeMemoryStart();
    this.#band = this.spare + WORK_ROWS * ROW_BYTES;
    this.#data = this.#band + BAND_ROWS * this.#width * 4 + MARGIN;
    this.#dataEnd = this.#data + data.length;
    this.#streamEnd = aligned(this.#dataEnd + MARGIN + STREAM_PADDING + data.length);
    this.end = layOutFrame(kernel, frame, room, this.#streamEnd);
    // Progressive scans add to what is there. Memory that is about to be grown starts out clear.
    if (room.blocks) new Uint8Array(kernel.memory.buffer).fill(0, this.#streamEnd, this.end);
    this.#heap = memoryOfSize(kernel.memory, this.end);
    this.#heap.set(data, this.#data);
  }

  /** `start` is where the scan's data is among the bytes. */
  startScan({ components, huffman, restartInterval, first, last, isRefining, shift }: Scan, start: number): void {
    const { kernel } = this;
    for (const [slot, definition] of huffman) {
      this.#heap.set(definition, this.spare);
      if (!kernel.defineHuffmanTable(slot, this.spare)) throw new ImageFault("a Huffman table is damaged");
    }
    components.forEach(({ index, dcSlot, acSlot, quantizers }, place) => {
      kernel.selectForScan(place, index, dcSlot, acSlot);
      setQuantizers(kernel, index, quantizers, "decode");
    });
    const data = this.#data + start;
    kernel.startScan(
      data,
      this.#dataEnd,
      this.#streamEnd,
      components.length,
      restartInterval,
      first,
      last,
      isRefining,
      shift,
    );
  }

  /** Among the bytes, once all its rows are read. */
  get scanEnd(): number {
    return (this.kernel.scanEnd() >>> 0) - this.#data;
  }

  /** At most BAND_ROWS rows, which hold until the next call. */
  pixels(model: ColorModel, top: number, height: number): Raster {
    this.kernel.planesToPixels(model, top, height, this.#band, this.spare);
    return { width: this.#width, height, data: this.#heap.subarray(this.#band, this.#band + height * this.#width * 4) };
  }
}
