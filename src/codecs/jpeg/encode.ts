import type { Pixels } from "../../color/pixels.ts";
import { bigEndian, concat, type Piece } from "../bytes.ts";
import type { EncodeOptions } from "../encode-options.ts";
import { memoryOfSize } from "../wasm-codec.ts";
import { assignCodes } from "./huffman-codes.ts";
import { AC_SLOTS, type JpegKernel, layOutFrame, setQuantizers, withKernel, ZIGZAG } from "./kernel.ts";
import { Marker } from "./markers.ts";
import { metadataSegments, segment } from "./metadata.ts";
import { CHROMA_QUANTIZERS, LUMA_QUANTIZERS } from "./standard-tables.ts";

/** What browsers use for a canvas. */
const DEFAULT_QUALITY = 0.92;

/** Some components, and a band of their coefficients. */
type Scan = readonly [components: readonly number[], first: number, last: number];

const SEQUENTIAL: Scan[] = [[[0, 1, 2], 0, 63]];
const PROGRESSIVE: Scan[] = [
  [[0, 1, 2], 0, 0],
  [[0], 1, 5],
  [[1], 1, 63],
  [[2], 1, 63],
  [[0], 6, 63],
];

/** Luma has the tables numbered 0, and both chroma components share those numbered 1. */
const tableOf = (component: number): number => Math.min(component, 1);

/** The Independent JPEG Group's scale, so that a quality means what it does everywhere else. */
function quantizersAt(quality: number, base: readonly number[]): number[] {
  const percent = Math.max(Math.round(quality * 100), 1);
  const scale = percent < 50 ? Math.floor(5000 / percent) : 200 - 2 * percent;
  return ZIGZAG.map((place) => Math.min(Math.max(Math.round((base[place] * scale) / 100), 1), 255));
}

/** A scan with Huffman tables made to fit it. `output` is free memory in the kernel. */
function writeScan(kernel: JpegKernel, [components, first, last]: Scan, output: number): Piece[] {
  components.forEach((index, place) => {
    kernel.selectForScan(place, index, tableOf(index), AC_SLOTS + tableOf(index));
  });
  kernel.countScan(components.length, first, last);
  const tables: Piece[] = [];
  let totalBits = 0;
  for (const kind of [0x00, 0x01, 0x10, 0x11]) {
    const counts = new Uint32Array(kernel.memory.buffer, kernel.codeTable((kind >> 4) * AC_SLOTS + (kind & 1)), 256);
    if (!counts.some(Boolean)) continue;
    const { definition, bits } = assignCodes(counts);
    tables.push([kind, ...definition]);
    totalBits += bits;
  }
  // At worst every byte needs a zero stuffed after it.
  const heap = memoryOfSize(kernel.memory, output + 2 * Math.ceil(totalBits / 8) + 2);
  const data = heap.slice(output, kernel.writeScan(components.length, first, last, output) >>> 0);
  const selectors = components.flatMap((index) => [index + 1, tableOf(index) * 0x11]);
  return [
    segment(Marker.HUFFMAN_TABLES, ...tables),
    segment(Marker.SCAN, [components.length], selectors, [first, last, 0]),
    data,
  ];
}

export function encodeJpeg(pixels: Pixels<Uint8Array>, options: EncodeOptions): Uint8Array<ArrayBuffer> {
  const { width, height, data } = pixels;
  const { quality = DEFAULT_QUALITY, progressive = false, chromaSubsampling = quality < 1 } = options;
  const quantizers = [LUMA_QUANTIZERS, CHROMA_QUANTIZERS].map((base) => quantizersAt(quality, base));
  const components = [chromaSubsampling ? 2 : 1, 1, 1].map((side) => ({ across: side, down: side }));
  const head = [
    [0xff, Marker.START],
    ...metadataSegments(pixels.colorSpace, options),
    segment(Marker.QUANTIZATION_TABLES, [0], quantizers[0], [1], quantizers[1]),
    segment(
      progressive ? Marker.PROGRESSIVE_FRAME : Marker.BASELINE_FRAME,
      [8, ...bigEndian(height, 2), ...bigEndian(width, 2), components.length],
      components.flatMap(({ across }, index) => [index + 1, across * 0x11, tableOf(index)]),
    ),
  ];
  return withKernel((kernel) => {
    const band = layOutFrame(
      kernel,
      { width, height, components },
      { samples: false, blocks: true },
      kernel.freeMemoryStart(),
    );
    const bandBytes = components[0].down * 8 * width * 4;
    const heap = memoryOfSize(kernel.memory, band + bandBytes);
    for (const index of components.keys()) setQuantizers(kernel, index, quantizers[tableOf(index)], "encode");
    for (let start = 0; start < data.length; start += bandBytes) {
      const rows = data.subarray(start, start + bandBytes);
      heap.set(rows, band);
      kernel.pixelsToBlocks(band, rows.length / (width * 4), start / bandBytes);
    }
    const scans = (progressive ? PROGRESSIVE : SEQUENTIAL).flatMap((scan) => writeScan(kernel, scan, band));
    return concat([...head, ...scans, [0xff, Marker.END]]);
  });
}
