// A picture is made into tokens in bands, which threads can share, and those are then written with codes that fit
// them all. The file is the same however the bands were cut.
import type { ColorSpace } from "../../color/color.ts";
import type { Pixels } from "../../color/pixels.ts";
import { bigEndian, concat, type Piece } from "../bytes.ts";
import { type EncodeOptions, QUICK_EFFORT, smallest } from "../encode-options.ts";
import type { RowSource } from "../png/bands.ts";
import type { Size } from "../raster.ts";
import { memoryOfSize } from "../wasm-codec.ts";
import { type ScanBand, type ScanTokens, Tokenizer, tableOf, writeScan } from "./entropy.ts";
import { AC_SLOTS, layOutFrame, MARGIN, scanRowsOf, setQuantizers, withKernel, ZIGZAG } from "./kernel.ts";
import { Marker } from "./markers.ts";
import { metadataSegments, segment } from "./metadata.ts";
import { CHROMA_QUANTIZERS, LUMA_QUANTIZERS } from "./standard-tables.ts";

/** What browsers use for a canvas. */
const DEFAULT_QUALITY = 0.92;

const SEQUENTIAL: ScanBand = { components: [0, 1, 2], first: 0, last: 63 };
const DC: ScanBand = { components: [0, 1, 2], first: 0, last: 0 };
const CHROMA: ScanBand[] = [1, 2].map((index) => ({ components: [index], first: 1, last: 63 }));
/** A progressive file has luma in two scans, of which the first ends here. Each step of effort tries one more. */
const LUMA_SPLITS = [5, 2, 9, 1, 14, 3, 20, 27];

/** The tokens of some rows, for each scan that the file may have. */
export type JpegBand = readonly ScanTokens[];

/** The ways to write the file, each a list of scans. */
function scriptsOf({ progressive, effort = QUICK_EFFORT }: EncodeOptions): ScanBand[][] {
  const tries = Math.max(effort - QUICK_EFFORT, 0);
  const splits = progressive === false ? [] : LUMA_SPLITS.slice(0, progressive ? tries + 1 : tries);
  const luma = (first: number, last: number): ScanBand => ({ components: [0], first, last });
  const scripts = splits.map((split) => [DC, luma(1, split), ...CHROMA, luma(split + 1, 63)]);
  return progressive ? scripts : [[SEQUENTIAL], ...scripts];
}

/** The Independent JPEG Group's scale, so that a quality means what it does everywhere else. */
function quantizersAt(quality: number, base: readonly number[]): number[] {
  const percent = Math.max(Math.round(quality * 100), 1);
  const scale = percent < 50 ? Math.floor(5000 / percent) : 200 - 2 * percent;
  return ZIGZAG.map((place) => Math.min(Math.max(Math.round((base[place] * scale) / 100), 1), 255));
}

function settingsOf(options: EncodeOptions) {
  const { quality = DEFAULT_QUALITY, chromaSubsampling = quality < 1 } = options;
  const scripts = scriptsOf(options);
  return {
    quantizers: [LUMA_QUANTIZERS, CHROMA_QUANTIZERS].map((base) => quantizersAt(quality, base)),
    components: [chromaSubsampling ? 2 : 1, 1, 1].map((side) => ({ across: side, down: side })),
    scripts,
    scans: [...new Set(scripts.flat())],
  };
}

/** The rows from `top` up to `bottom`. Bands must meet at multiples of 16. Rows that are on black already keep their colours. */
export function encodeJpegBand(
  source: RowSource & { readonly isOnBlack?: boolean },
  top: number,
  bottom: number,
  options: EncodeOptions,
): JpegBand {
  const { quantizers, components, scans } = settingsOf(options);
  const frame = { width: source.width, height: bottom - top, components };
  const [stride, unitHeight, unitRows] = [4 * frame.width, 8 * components[0].down, scanRowsOf(frame, DC.components)];
  // With one scan, a row of blocks is done with while it is still in the cache.
  const keepsBlocks = scans.length > 1;
  return withKernel((kernel) => {
    const pixels = layOutFrame(kernel, frame, { blocks: keepsBlocks ? unitRows : 1 }, kernel.freeMemoryStart());
    const free = pixels + unitHeight * stride + MARGIN;
    for (const index of components.keys()) setQuantizers(kernel, index, quantizers[tableOf(index)], "encode");
    const only = keepsBlocks ? undefined : new Tokenizer(kernel, frame, scans[0], free);
    for (let row = 0; row < unitRows; row++) {
      const heap = memoryOfSize(kernel.memory, free);
      const end = pixels + Math.min(unitHeight, frame.height - row * unitHeight) * stride;
      source.read(heap.subarray(pixels, end), top + row * unitHeight);
      if (!source.isOnBlack) kernel.putOnBlack(pixels, end);
      for (let at = end; at < pixels + unitHeight * stride; at += stride) heap.copyWithin(at, end - stride, end);
      kernel.pixelsToBlocks(pixels, keepsBlocks ? row : 0);
      only?.addRow(0);
    }
    return only ? [only.take()] : scans.map((scan) => new Tokenizer(kernel, frame, scan, free).takeAllRows());
  });
}

function scanSegments({ components, first, last }: ScanBand, bands: readonly ScanTokens[]): Piece[] {
  const { huffman, data } = withKernel((kernel) => writeScan(kernel, bands));
  const tables = [...huffman].flatMap(([slot, table]) => [[slot < AC_SLOTS ? slot : 0x10 + slot - AC_SLOTS], table]);
  const selectors = components.flatMap((index) => [index + 1, tableOf(index) * 0x11]);
  return [
    segment(Marker.HUFFMAN_TABLES, ...tables),
    segment(Marker.SCAN, [components.length], selectors, [first, last, 0]),
    data,
  ];
}

/** Checks the options now, and returns what makes the file from all of its bands. */
export function startJpeg(
  { width, height }: Size,
  colorSpace: ColorSpace,
  options: EncodeOptions,
): (bands: readonly JpegBand[]) => Uint8Array<ArrayBuffer> {
  const { quantizers, components, scripts, scans } = settingsOf(options);
  const head = [
    [0xff, Marker.START],
    ...metadataSegments(colorSpace, options),
    segment(Marker.QUANTIZATION_TABLES, [0], quantizers[0], [1], quantizers[1]),
  ];
  const frameHeader = (script: readonly ScanBand[]): Piece =>
    segment(
      script.length > 1 ? Marker.PROGRESSIVE_FRAME : Marker.BASELINE_FRAME,
      [8, ...bigEndian(height, 2), ...bigEndian(width, 2), components.length],
      components.flatMap(({ across }, index) => [index + 1, across * 0x11, tableOf(index)]),
    );
  return (bands) => {
    const written = scans.map((scan, place) =>
      scanSegments(
        scan,
        bands.map((band) => band[place]),
      ),
    );
    return smallest(scripts, (script) =>
      concat([
        ...head,
        frameHeader(script),
        ...script.flatMap((scan) => written[scans.indexOf(scan)]),
        [0xff, Marker.END],
      ]),
    );
  };
}

export function encodeJpeg(pixels: Pixels<Uint8Array>, options: EncodeOptions): Uint8Array<ArrayBuffer> {
  const { width, height, data } = pixels;
  const read = (into: Uint8Array, top: number): void =>
    into.set(data.subarray(4 * width * top, 4 * width * top + into.length));
  const finish = startJpeg(pixels, pixels.colorSpace, options);
  return finish([encodeJpegBand({ width, height, read }, 0, height, options)]);
}
