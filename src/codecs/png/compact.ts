// PNG files that take the whole picture at once: those with a palette, and the smallest of several tries.
import type { Pixels } from "../../color/pixels.ts";
import { platform } from "../../platform/index.ts";
import { bigEndian, concat } from "../bytes.ts";
import {
  type EncodeOptions,
  MAX_COLORS,
  PNG_FILTERS,
  type PngFilterName,
  QUICK_EFFORT,
  smallest,
} from "../encode-options.ts";
import { type IndexedPicture, indexColors, indexExactly, indexWith, rgbOf, sortedBy } from "../palette/index.ts";
import { pixelWords, type Raster } from "../raster.ts";
import { memoryOfSize } from "../wasm-codec.ts";
import { ColorType, chunk, framed, SIGNATURE } from "./chunks.ts";
import { encodePng } from "./encode.ts";
import { adler32, MARGIN, withKernel } from "./kernel.ts";
import { metadataChunks, ZLIB_HEADER } from "./metadata.ts";
import { deflateThoroughly } from "./thorough-deflate.ts";

/** Rows are filtered this many at a time. */
const BAND_ROWS = 64;
/** zlib's level for each effort. From THOROUGH_EFFORT it only picks the way that the thorough deflate gets. */
const LEVELS = [1, 2, 4, 6, 6, 6, 6, 6, 6, 6, 6];
/** Whoever asks for a palette wants a small file, and there are a quarter as many bytes to search. */
const INDEXED_LEVELS = [1, 4, 6, 9, 9, 9, 9, 9, 9, 9, 9];
const EVERY_FILTER_EFFORT = 5;
const THOROUGH_EFFORT = 6;
/** Its depth and its rounds, for each effort from there. */
const SEARCHES = [
  [16, 1],
  [32, 2],
  [64, 3],
  [128, 5],
  [256, 8],
];

/** One way to store a picture. */
interface Layout {
  readonly colorType: number;
  readonly depth: number;
  readonly rowBytes: number;
  /** Rounded up. */
  readonly pixelBytes: number;
  readonly rows: Uint8Array;
  /** What must come before the pixels. */
  readonly chunks: readonly Uint8Array[];
}

function indexedLayout(
  { palette, indices }: IndexedPicture,
  width: number,
  backgroundIndex?: number,
  depth = [1, 2, 4].find((bits) => palette.length <= 1 << bits) ?? 8,
): Layout {
  const rowBytes = Math.ceil((width * depth) / 8);
  const rows = depth === 8 ? indices : new Uint8Array((indices.length / width) * rowBytes);
  for (let i = 0, row = 0; depth < 8 && i < indices.length; row += rowBytes) {
    for (let bit = 0; bit < width * depth; bit += depth)
      rows[row + (bit >> 3)] |= indices[i++] << (8 - depth - (bit & 7));
  }
  const alphas = palette.subarray(0, palette.findLastIndex((word) => word >>> 24 < 255) + 1).map((word) => word >>> 24);
  const chunks = [
    chunk("PLTE", rgbOf(palette)),
    ...(alphas.length > 0 ? [chunk("tRNS", alphas)] : []),
    ...(backgroundIndex === undefined ? [] : [chunk("bKGD", [backgroundIndex])]),
  ];
  return { colorType: ColorType.INDEXED, depth, rowBytes, pixelBytes: 1, rows, chunks };
}

/** Opaque entries go last, where they need no alpha. Then by brightness, so that filters find neighbours alike. */
const inFileOrder = (picture: IndexedPicture): IndexedPicture =>
  sortedBy(picture, (word) => (word >>> 24) * 4096 + 3 * (word & 255) + 6 * ((word >> 8) & 255) + ((word >> 16) & 255));

/** Without the channels that say nothing. A grey file could not carry an RGB profile. */
function directLayout({ width, data, colorSpace }: Pixels<Uint8Array>): Layout {
  let [hasColor, hasAlpha] = [colorSpace !== "srgb", false];
  for (let at = 0; at < data.length && !(hasColor && hasAlpha); at += 4) {
    hasColor ||= data[at] !== data[at + 1] || data[at] !== data[at + 2];
    hasAlpha ||= data[at + 3] < 255;
  }
  const kept = [...(hasColor ? [0, 1, 2] : [0]), ...(hasAlpha ? [3] : [])];
  const rows = kept.length === 4 ? data : new Uint8Array((data.length / 4) * kept.length);
  for (let place = 0; rows !== data && place < kept.length; place++) {
    for (let from = kept[place], to = place; to < rows.length; from += 4, to += kept.length) rows[to] = data[from];
  }
  const colorType = (hasColor ? ColorType.RGB : ColorType.GREY) | (hasAlpha ? ColorType.GREY_ALPHA : 0);
  return { colorType, depth: 8, rowBytes: width * kept.length, pixelBytes: kept.length, rows, chunks: [] };
}

function filtered({ rows, rowBytes, pixelBytes }: Layout, filters: readonly PngFilterName[]): Uint8Array {
  const allowed = filters.reduce((bits, name) => bits | (1 << PNG_FILTERS.indexOf(name)), 0);
  const height = rows.length / rowBytes;
  const result = new Uint8Array(height * (rowBytes + 1));
  withKernel(({ plain, ...kernel }) => {
    const size = (BAND_ROWS + 1) * (rowBytes + 1) + 2 * MARGIN;
    const heap = memoryOfSize(kernel.memory, plain + 2 * size);
    for (let top = 0; top < height; top += BAND_ROWS) {
      const count = Math.min(BAND_ROWS, height - top);
      if (top === 0) heap.fill(0, plain, plain + rowBytes);
      else heap.set(rows.subarray((top - 1) * rowBytes, top * rowBytes), plain);
      heap.set(rows.subarray(top * rowBytes, (top + count) * rowBytes), plain + rowBytes);
      kernel.filterRows(plain + rowBytes, plain + size, count, rowBytes, pixelBytes, allowed);
      result.set(heap.subarray(plain + size, plain + size + count * (rowBytes + 1)), top * (rowBytes + 1));
    }
  });
  return result;
}

/** The sets of filters to try. Indices are names and not amounts, so filters seldom help them. */
function filterTrials({ colorType }: Layout, { filters, effort = 0 }: EncodeOptions): (readonly PngFilterName[])[] {
  if (filters) return [filters];
  if (effort >= EVERY_FILTER_EFFORT) return [PNG_FILTERS, ...PNG_FILTERS.map((name) => [name])];
  if (effort <= QUICK_EFFORT) return [colorType === ColorType.INDEXED ? ["none"] : PNG_FILTERS];
  return [PNG_FILTERS, ["none"]];
}

const chunkBytes = ({ chunks }: Layout): number => chunks.reduce((sum, { length }) => sum + length, 0);

/** The layout that takes the fewest bytes, and the zlib stream of its rows. */
function compressBest(layouts: readonly Layout[], options: EncodeOptions): { layout: Layout; stream: Uint8Array } {
  const { compressionLevel, effort = QUICK_EFFORT } = options;
  const trials = layouts.flatMap((layout) => filterTrials(layout, options).map((filters) => ({ layout, filters })));
  const { layout, bytes, deflated } = smallest(trials, ({ layout, filters }) => {
    const level = compressionLevel ?? (layout.colorType === ColorType.INDEXED ? INDEXED_LEVELS : LEVELS)[effort];
    const bytes = filtered(layout, filters);
    const deflated = platform.deflate({ bytes, level, isLast: true });
    return { layout, bytes, deflated, length: chunkBytes(layout) + deflated.length };
  });
  const search = compressionLevel === undefined ? SEARCHES[effort - THOROUGH_EFFORT] : undefined;
  const thorough = search && deflateThoroughly(bytes, search[0], search[1]);
  const best = thorough && thorough.length < deflated.length ? thorough : deflated;
  return { layout, stream: concat([ZLIB_HEADER, best, bigEndian(adler32(bytes), 4)]) };
}

/** The zlib stream of RGBA rows, for a frame of an animation. */
export function compressRgba({ width, data }: Raster, options: EncodeOptions): Uint8Array {
  const layout = { colorType: ColorType.RGBA, depth: 8, rowBytes: 4 * width, pixelBytes: 4, rows: data, chunks: [] };
  return compressBest([layout], options).stream;
}

function pngOf(
  layouts: Layout[],
  width: number,
  metadata: Uint8Array[],
  options: EncodeOptions,
): Uint8Array<ArrayBuffer> {
  const { layout, stream } = compressBest(layouts, options);
  const height = layout.rows.length / layout.rowBytes;
  const header = chunk("IHDR", bigEndian(width, 4), bigEndian(height, 4), [layout.depth, layout.colorType, 0, 0, 0]);
  return concat([SIGNATURE, header, ...metadata, ...layout.chunks, ...framed("IDAT", stream), chunk("IEND")]);
}

/** A file of one sample a pixel, of `depth` bits: an index into the options' palette, or else a grey. */
export function encodeSamples(
  indices: Uint8Array,
  width: number,
  depth: number,
  options: EncodeOptions,
): Uint8Array<ArrayBuffer> {
  const palette = pixelWords(new Uint8Array(options.palette ?? [])).subarray(0, 1 << depth);
  const indexed = indexedLayout({ palette, indices }, width, options.backgroundIndex, depth);
  const layout = options.palette ? indexed : { ...indexed, colorType: ColorType.GREY, chunks: [] };
  return pngOf([layout], width, metadataChunks("srgb", options), options);
}

export function encodeCompactPng(pixels: Pixels<Uint8Array>, options: EncodeOptions): Uint8Array<ArrayBuffer> {
  const { width, data } = pixels;
  const { colors, palette, dither } = options;
  const metadata = metadataChunks(pixels.colorSpace, options);
  const fileOf = (...layouts: Layout[]): Uint8Array<ArrayBuffer> => pngOf(layouts, width, metadata, options);
  const words = pixelWords(data);
  if (palette) {
    const indexed = indexWith(pixelWords(new Uint8Array(palette)), words, width, dither ?? false);
    return fileOf(indexedLayout(indexed, width, options.backgroundIndex));
  }
  if (colors) return fileOf(indexedLayout(inFileOrder(indexColors(words, width, colors, dither ?? true)), width));
  const exact = indexExactly(words, MAX_COLORS);
  const searched = fileOf(directLayout(pixels), ...(exact ? [indexedLayout(inFileOrder(exact), width)] : []));
  return smallest([encodePng(pixels, { ...options, effort: undefined }), searched], (file) => file);
}
