// Walks a file's segments from scan to scan.
import { ByteReader } from "../bytes.ts";
import { ImageFault, unlessDamaged } from "../raster.ts";
import { type Frame, readFrame } from "./frame.ts";
import { type Metadata, nextMarker, noteMetadata } from "./header.ts";
import { AC_SLOTS } from "./kernel.ts";
import { Marker } from "./markers.ts";
import { DEFAULT_HUFFMAN_TABLES } from "./standard-tables.ts";

/** Each scan walks the whole image for a few bytes of file. Browsers stop at this many. */
const MAX_SCANS = 100;

/** All that it takes to decode a scan's data. */
export interface Scan {
  /** `index` is the component's in the frame. */
  readonly components: readonly { index: number; dcSlot: number; acSlot: number; quantizers: readonly number[] }[];
  /** By slot, as a file defines them. */
  readonly huffman: ReadonlyMap<number, Uint8Array>;
  readonly restartInterval: number;
  /** The band of coefficients, and the bit of them that it reaches down to. */
  readonly first: number;
  readonly last: number;
  readonly shift: number;
  readonly isRefining: boolean;
}

/** The tables that a file has defined so far. */
class Tables {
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

export class JpegReader {
  readonly metadata: Metadata = { iccParts: [] };
  /** After `nextScan`, it stands at the scan's data. The caller moves it past that. */
  readonly bytes: ByteReader;
  #frame: Frame | undefined;
  readonly #tables = new Tables();
  /** A component keeps the quantizers that stood at its first scan. */
  readonly #quantizers: (number[] | undefined)[] = [];
  #scanCount = 0;

  constructor(file: Uint8Array) {
    this.bytes = new ByteReader(file, 2);
  }

  firstScan(): { frame: Frame; scan: Scan } {
    const scan = this.nextScan();
    if (typeof scan !== "string") return { frame: this.#frame as Frame, scan };
    throw new ImageFault(scan === "ended" ? "its pixel data is missing" : "the file is cut short");
  }

  nextScan(): Scan | "ended" | "cut short" {
    const { bytes } = this;
    for (let marker = nextMarker(bytes); marker !== Marker.END; marker = nextMarker(bytes)) {
      const body = unlessDamaged(() => bytes.bytes(Math.max(bytes.uint(2) - 2, 0)));
      if (marker === undefined || !body) return "cut short";
      if (marker === Marker.SCAN) return this.#readScanHeader(body);
      if (marker === Marker.QUANTIZATION_TABLES) this.#tables.readQuantizers(body);
      else if (marker === Marker.HUFFMAN_TABLES) this.#tables.readHuffman(body);
      else if (marker === Marker.RESTART_INTERVAL) this.#tables.restartInterval = new ByteReader(body).uint(2);
      else if (marker > Marker.LAST_FRAME) noteMetadata(this.metadata, marker, body);
      else if (this.#frame) throw new ImageFault("it has two frame headers");
      else this.#frame = readFrame(marker, body, bytes.source.length);
    }
    return "ended";
  }

  #readScanHeader(header: Uint8Array): Scan {
    const frame = this.#frame;
    if (!frame) throw new ImageFault("its frame header is missing");
    if (++this.#scanCount > MAX_SCANS) throw new ImageFault(`it has more than ${MAX_SCANS} scans`);
    const count = header[0];
    if (!(count >= 1 && count <= 4) || header.length !== 4 + 2 * count)
      throw new ImageFault("a scan header is damaged");
    const [first, last, bits] = frame.isProgressive ? header.subarray(-3) : [0, 63, 0];
    const [isRefining, shift] = [bits > 15, bits & 15];
    const isBand = first === 0 ? last === 0 : first <= last && last <= 63 && count === 1;
    if (frame.isProgressive && !(isBand && shift <= 13)) throw new ImageFault("a progressive scan is impossible");

    const components: Scan["components"][number][] = [];
    const huffman = new Map<number, Uint8Array>();
    const need = (slot: number): void => {
      const definition = this.#tables.huffman.get(slot);
      if (!definition) throw new ImageFault("a Huffman table is missing");
      huffman.set(slot, new Uint8Array(definition));
    };
    for (let place = 0; place < count; place++) {
      const [id, slots] = header.subarray(1 + 2 * place);
      const index = frame.components.findIndex((own, i) => own.id === id && !components.some((it) => it.index === i));
      if (index < 0) throw new ImageFault("a scan is for an unknown component");
      const [dcSlot, acSlot] = [(slots >> 4) & 3, AC_SLOTS + (slots & 3)];
      if (first === 0 && !isRefining) need(dcSlot);
      if (last > 0) need(acSlot);
      this.#quantizers[index] ??= this.#tables.quantizers.get(frame.components[index].quantizationTable);
      const quantizers = this.#quantizers[index];
      if (!quantizers) throw new ImageFault("a quantization table is missing");
      components.push({ index, dcSlot, acSlot, quantizers });
    }
    return { components, huffman, restartInterval: this.#tables.restartInterval, first, last, shift, isRefining };
  }
}
