import { type ColorModel, ROW_BYTES, STREAM_PADDING, WORK_ROWS } from "../../kernel/jpeg/abi.ts";
import { ByteReader } from "../bytes.ts";
import { BAND_ROWS, ImageFault, type PartWriter } from "../raster.ts";
import { memoryOfSize } from "../wasm-codec.ts";
import type { Frame } from "./frame.ts";
import { AC_SLOTS, type JpegKernel, layOutFrame, setQuantizers } from "./kernel.ts";
import { DEFAULT_HUFFMAN_TABLES } from "./standard-tables.ts";

/** Each scan walks the whole image for a few bytes of file. Browsers stop at this many. */
const MAX_SCANS = 100;
/** How much of a sequential picture may be lost with the end of its file. One row of units always may. */
const MOST_LOST = 1 / 4;
/** What vector stores may write past a band. */
const MARGIN = 32;

/** The tables that a file has defined so far. */
export class Tables {
  readonly quantizers = new Map<number, number[]>();
  readonly huffman = new Map<number, Uint8Array>();
  restartInterval = 0;

  constructor() {
    this.readHuffman(DEFAULT_HUFFMAN_TABLES);
  }

  readQuantizers(body: Uint8Array): void {
    for (const reader = new ByteReader(body); reader.remaining > 0; ) {
      const kind = reader.uint(1);
      const values = Array.from({ length: 64 }, () => reader.uint(kind >> 4 ? 2 : 1));
      this.quantizers.set(kind & 15, values);
    }
  }

  readHuffman(body: Uint8Array): void {
    for (const reader = new ByteReader(body); reader.remaining > 16; ) {
      const kind = reader.uint(1);
      const start = reader.position;
      reader.skip(reader.bytes(16).reduce((sum, count) => sum + count));
      if (kind & 0xec) throw new ImageFault("a Huffman table has an impossible number");
      this.huffman.set((kind >> 4) * AC_SLOTS + (kind & 3), body.subarray(start, reader.position));
    }
  }
}

/** Runs the scans of one frame through the kernel. */
export class ScanDecoder {
  private readonly heap: Uint8Array;
  // Addresses in the kernel's memory.
  private readonly file: number;
  private readonly stream: number;
  private readonly work: number;
  private readonly band: number;
  /** For each component that a scan has begun, how many low bits of each coefficient are yet to come. */
  private readonly unknownBits = new Map<number, Uint8Array>();
  /** The unit in which a sequential file ends. */
  private cut: { left: number; top: number; bottom: number } | undefined;
  private scanCount = 0;

  constructor(
    private readonly kernel: JpegKernel,
    readonly frame: Frame,
    private readonly bytes: Uint8Array,
  ) {
    this.work = kernel.freeMemoryStart();
    this.band = this.work + WORK_ROWS * ROW_BYTES;
    this.file = this.band + BAND_ROWS * frame.width * 4 + MARGIN;
    this.stream = this.file + bytes.length;
    const planes = this.stream + bytes.length + STREAM_PADDING;
    const end = layOutFrame(kernel, frame, { samples: true, blocks: frame.isProgressive }, planes);
    // Progressive scans add to what is there. Memory that is about to be grown starts out clear.
    if (frame.isProgressive) new Uint8Array(kernel.memory.buffer).fill(0, planes, end);
    this.heap = memoryOfSize(kernel.memory, end + MARGIN);
    this.heap.set(bytes, this.file);
  }

  /** Whether every component has had a scan. */
  get hasPicture(): boolean {
    return this.unknownBits.size === this.frame.components.length;
  }

  get isComplete(): boolean {
    return this.lacksAtMost(0);
  }

  /** Whether a file that ends here has lost so little that browsers' way of showing it is of use. */
  get isNearlyComplete(): boolean {
    return this.frame.isProgressive ? this.lacksAtMost(1) : this.cut !== undefined;
  }

  private lacksAtMost(bits: number): boolean {
    return this.hasPicture && [...this.unknownBits.values()].every((counts) => counts.every((count) => count <= bits));
  }

  /** Decodes the scan whose data starts at `start` in the file, and returns where it ends, unless the file does first. */
  read(header: Uint8Array, start: number, tables: Tables): number | undefined {
    if (++this.scanCount > MAX_SCANS) throw new ImageFault(`it has more than ${MAX_SCANS} scans`);
    const count = header[0];
    if (!(count >= 1 && count <= 4) || header.length !== 4 + 2 * count)
      throw new ImageFault("a scan header is damaged");
    const [first, last, bits] = this.frame.isProgressive ? header.subarray(-3) : [0, 63, 0];
    const [isRefining, shift] = [bits > 15, bits & 15];
    const isBand = first === 0 ? last === 0 : first <= last && last <= 63 && count === 1;
    if (this.frame.isProgressive && !(isBand && shift <= 13)) throw new ImageFault("a progressive scan is impossible");

    const selected: number[] = [];
    for (let place = 0; place < count; place++) {
      const [id, slots] = header.subarray(1 + 2 * place);
      const index = this.frame.components.findIndex((component, i) => component.id === id && !selected.includes(i));
      if (index < 0) throw new ImageFault("a scan is for an unknown component");
      selected.push(index);
      const [dcSlot, acSlot] = [(slots >> 4) & 3, AC_SLOTS + (slots & 3)];
      if (first === 0 && !isRefining) this.loadHuffmanTable(dcSlot, tables);
      if (last > 0) this.loadHuffmanTable(acSlot, tables);
      this.kernel.selectForScan(place, index, dcSlot, acSlot);
      this.begin(index, tables);
    }
    const { kernel, file, stream } = this;
    const fileEnd = file + this.bytes.length;
    const end = kernel.readScan(
      file + start,
      fileEnd,
      stream,
      count,
      tables.restartInterval,
      first,
      last,
      isRefining,
      shift,
    );
    if (end === 0) {
      if (!this.frame.isProgressive && count === this.frame.components.length) this.noteCut();
      return undefined;
    }
    for (const index of selected) this.unknownBits.get(index)?.fill(shift, first, last + 1);
    return (end >>> 0) - file;
  }

  private noteCut(): void {
    const { width, height, components } = this.frame;
    const side = (way: "across" | "down"): number =>
      components.length > 1 ? 8 * Math.max(...components.map((own) => own[way])) : 8;
    const [unitWidth, unitHeight, units] = [side("across"), side("down"), this.kernel.unitsBeforeCut()];
    const columns = Math.ceil(width / unitWidth);
    const top = Math.floor(units / columns) * unitHeight;
    if (height - top > Math.max(unitHeight, MOST_LOST * height)) return;
    this.cut = { left: (units % columns) * unitWidth, top, bottom: top + unitHeight };
  }

  /** What the file does not reach is transparent. */
  private clearLostPixels(band: Uint8Array, bandTop: number): void {
    if (!this.cut) return;
    const { left, top, bottom } = this.cut;
    const stride = this.frame.width * 4;
    for (let y = bandTop, at = 0; at < band.length; y++, at += stride) {
      if (y >= top) band.fill(0, at + (y < bottom ? left * 4 : 0), at + stride);
    }
  }

  writePixels(model: ColorModel, write: PartWriter): void {
    const { width, height, isProgressive, components } = this.frame;
    if (isProgressive) for (const index of components.keys()) this.kernel.transformStoredBlocks(index);
    for (let top = 0; top < height; top += BAND_ROWS) {
      const count = Math.min(BAND_ROWS, height - top);
      this.kernel.planesToPixels(model, top, count, this.band, this.work);
      const data = this.heap.subarray(this.band, this.band + count * width * 4);
      this.clearLostPixels(data, top);
      write({ width, height: count, data }, 0, top);
    }
  }

  private loadHuffmanTable(slot: number, tables: Tables): void {
    const definition = tables.huffman.get(slot);
    if (!definition) throw new ImageFault("a Huffman table is missing");
    this.heap.set(definition, this.work);
    if (!this.kernel.defineHuffmanTable(slot, this.work)) throw new ImageFault("a Huffman table is damaged");
  }

  /** A component keeps the quantizers that stood at its first scan. */
  private begin(index: number, tables: Tables): void {
    if (this.unknownBits.has(index)) return;
    const quantizers = tables.quantizers.get(this.frame.components[index].quantizationTable);
    if (!quantizers) throw new ImageFault("a quantization table is missing");
    setQuantizers(this.kernel, index, quantizers, "decode");
    this.unknownBits.set(index, new Uint8Array(64).fill(16));
  }
}
