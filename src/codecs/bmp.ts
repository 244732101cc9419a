import { ByteReader, concat, hasText } from "./bytes.ts";
import type { Profile } from "./profile/profile.ts";
import { readIcc } from "./profile/read-icc.ts";
import { ImageFault, packPixel, pixelWords, type Raster, unlessDamaged } from "./raster.ts";
import { checkImageSize } from "./settings.ts";

const FILE_HEADER_BYTES = 14;
/** The sizes of the info header's versions. */
const HeaderSize = { CORE: 12, INFO: 40, WITH_ALPHA: 56, V5: 124 } as const;
const Compression = { NONE: 0, RLE8: 1, RLE4: 2, MASKS: 3, ALPHA_MASKS: 6 } as const;
const DEPTHS: Record<number, number[] | undefined> = {
  [Compression.NONE]: [1, 2, 4, 8, 16, 24, 32],
  [Compression.RLE8]: [8],
  [Compression.RLE4]: [4],
  [Compression.MASKS]: [16, 32],
  [Compression.ALPHA_MASKS]: [16, 32],
};
const OPAQUE = 0xff000000;

interface Header {
  readonly size: number;
  readonly width: number;
  readonly height: number;
  readonly isTopDown: boolean;
  readonly depth: number;
  readonly compression: number;
  readonly colorCount: number;
}

/** The pixels of a row, counted in the file's order. */
type RowFinder = (row: number) => Uint32Array;

const readerAt = (file: Uint8Array, offset: number): ByteReader => new ByteReader(file, offset, "little-endian");

const strideOf = (width: number, depth: number): number => Math.ceil((width * depth) / 32) * 4;

function readHeader(file: Uint8Array): Header {
  const reader = readerAt(file, FILE_HEADER_BYTES);
  const size = reader.uint(4);
  if (size < HeaderSize.CORE || size > HeaderSize.V5) throw new ImageFault(`no version has a header of ${size} bytes`);
  const [width, height] =
    size === HeaderSize.CORE ? [reader.uint(2), reader.uint(2)] : [reader.int32(), reader.int32()];
  checkImageSize("BMP", width, Math.abs(height));
  const [, depth] = [reader.uint(2), reader.uint(2)];
  const [compression, , , , colorCount] = [20, 24, 28, 32, 36].map((end) => (size >= end ? reader.uint(4) : 0));
  if (!DEPTHS[compression]?.includes(depth)) {
    throw new ImageFault(`compression ${compression} at ${depth} bits a pixel is not supported`);
  }
  return { size, width, height: Math.abs(height), isTopDown: height < 0, depth, compression, colorCount };
}

/** Indices past the end of the palette give black. */
function readPalette(file: Uint8Array, { size, depth, colorCount }: Header, pixelsAt: number): Uint32Array {
  const entryBytes = size === HeaderSize.CORE ? 3 : 4;
  const table = file.subarray(FILE_HEADER_BYTES + size, pixelsAt);
  const count = Math.min(colorCount || 1 << depth, Math.floor(table.length / entryBytes));
  return new Uint32Array(256).map((_, i) => {
    const at = i * entryBytes;
    return i < count ? packPixel(table[at + 2], table[at + 1], table[at], 255) : OPAQUE;
  });
}

function readMasks(file: Uint8Array, { size, depth, compression }: Header, isIcon: boolean): number[] {
  if (isIcon && depth === 32 && compression === Compression.NONE) return [0xff0000, 0xff00, 0xff, OPAQUE | 0];
  const mask = (i: number): number => readerAt(file, FILE_HEADER_BYTES + HeaderSize.INFO + 4 * i).int32();
  const hasAlpha = depth !== 24 && (size >= HeaderSize.WITH_ALPHA || compression === Compression.ALPHA_MASKS);
  const plain = depth === 16 ? [0x7c00, 0x3e0, 0x1f] : [0xff0000, 0xff00, 0xff];
  return [...(compression === Compression.NONE ? plain : [0, 1, 2].map(mask)), hasAlpha ? mask(3) : 0];
}

/** Takes the top bits of a mask, eight at most, and spreads them from 0 to 255. */
function channelOf(mask: number): (pixel: number) => number {
  const end = 32 - Math.clz32(mask);
  const shift = Math.max(31 - Math.clz32(mask & -mask), end - 8, 0);
  const most = mask >>> shift;
  const levels = new Uint8Array(256).map((_, value) => Math.round((value * 255) / most));
  return (pixel) => levels[(pixel >>> shift) & most];
}

function maskedColors(masks: number[]): (pixel: number) => number {
  const [red, green, blue, alpha] = masks.map(channelOf);
  return (pixel) => packPixel(red(pixel), green(pixel), blue(pixel), alpha(pixel));
}

/** The padding of the last row may be missing. */
function readRows(pixels: Uint8Array, header: Header, colorOf: (value: number) => number, rowAt: RowFinder): void {
  const { width, height, depth } = header;
  const stride = strideOf(width, depth);
  if (pixels.length < stride * (height - 1) + Math.ceil((width * depth) / 8)) {
    throw new ImageFault("its pixel data is cut short");
  }
  for (let y = 0; y < height; y++) {
    const row = rowAt(y);
    for (let x = 0, bit = 0; x < width; x++, bit += depth) {
      const at = y * stride + (bit >> 3);
      let value = depth < 8 ? (pixels[at] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1) : pixels[at];
      for (let shift = 8; shift < depth; shift += 8) value |= pixels[at + (shift >> 3)] << shift;
      row[x] = colorOf(value);
    }
  }
}

/** Pixels that the runs skip end up black. Those past the edge are dropped. */
function readRuns(pixels: Uint8Array, { width, height, depth }: Header, colors: Uint32Array, rowAt: RowFinder): void {
  const reader = new ByteReader(pixels);
  const indexIn = (byte: number, i: number): number => (depth === 8 ? byte : i & 1 ? byte & 15 : byte >> 4);
  for (let x = 0, y = 0; y < height && !(y === height - 1 && x >= width); ) {
    const [count, value] = [reader.uint(1), reader.uint(1)];
    if (count === 0 && value === 1) return;
    if (count === 0 && value === 0) [x, y] = [0, y + 1];
    else if (count === 0 && value === 2) [x, y] = [x + reader.uint(1), y + reader.uint(1)];
    else {
      const literal = count === 0 ? reader.bytes(Math.ceil((value * depth) / 16) * 2) : undefined;
      const row = rowAt(y);
      for (let i = 0; i < (count || value) && x < width; i++) {
        row[x++] = colors[indexIn(literal ? literal[(i * depth) >> 3] : value, i)];
      }
    }
  }
}

function makeOpaque(pixels: Uint32Array): void {
  for (let i = 0; i < pixels.length; i++) pixels[i] |= OPAQUE;
}

function readProfile(file: Uint8Array, { size }: Header): Profile | undefined {
  if (size < HeaderSize.V5 || !hasText(file, FILE_HEADER_BYTES + 56, "DEBM")) return undefined;
  const offset = unlessDamaged(() => readerAt(file, FILE_HEADER_BYTES + 112).uint(4)) ?? 0;
  return readIcc(file.subarray(FILE_HEADER_BYTES + offset), "rgb");
}

/** An icon's rows are followed by one bit for each pixel, set where it is transparent. Some files leave them out. */
function applyIconMask(pixels: Uint8Array, header: Header, rowAt: RowFinder): void {
  const { width, height, depth } = header;
  const mask = pixels.subarray(strideOf(width, depth) * height);
  for (let y = 0; y < height; y++) {
    const [row, start] = [rowAt(y), y * strideOf(width, 1)];
    for (let x = 0; x < width; x++) if (mask[start + (x >> 3)] & (0x80 >> (x & 7))) row[x] = 0;
  }
}

export const decodeBmp = (file: Uint8Array): Raster =>
  decodeBitmap(file, readHeader(file), readerAt(file, 10).uint(4), false);

/** A bitmap inside an icon has no file header, and counts its mask in its height. */
export function decodeIconBitmap(bitmap: Uint8Array): Raster {
  const file = concat([new Uint8Array(FILE_HEADER_BYTES), bitmap]);
  const header = readHeader(file);
  const { size, depth, colorCount, compression } = header;
  if (header.height < 2) throw new ImageFault("its bitmap has no rows");
  const masks = size === HeaderSize.INFO && compression === Compression.MASKS ? 12 : 0;
  const palette = (colorCount || (depth > 8 ? 0 : 1 << depth)) * (size === HeaderSize.CORE ? 3 : 4);
  return decodeBitmap(
    file,
    { ...header, height: header.height >> 1 },
    FILE_HEADER_BYTES + size + masks + palette,
    true,
  );
}

function decodeBitmap(file: Uint8Array, header: Header, pixelsAt: number, isIcon: boolean): Raster {
  const { width, height, depth, compression } = header;
  let hasAlpha = false;
  if (pixelsAt < FILE_HEADER_BYTES + header.size) throw new ImageFault("its pixels overlap its header");
  const pixels = file.subarray(pixelsAt);
  const data = new Uint8Array(width * height * 4);
  const out = pixelWords(data);
  const rowAt: RowFinder = (row) => out.subarray((header.isTopDown ? row : height - 1 - row) * width);

  if (depth > 8) {
    readRows(pixels, header, maskedColors(readMasks(file, header, isIcon)), rowAt);
    // An alpha channel that is missing, or zero throughout, means opaque.
    hasAlpha = out.some((pixel) => pixel >>> 24 !== 0);
    if (!hasAlpha) makeOpaque(out);
  } else {
    const colors = readPalette(file, header, pixelsAt);
    if (compression === Compression.NONE) readRows(pixels, header, (index) => colors[index], rowAt);
    else {
      readRuns(pixels, header, colors, rowAt);
      makeOpaque(out);
    }
  }
  const isPacked = compression === Compression.RLE4 || compression === Compression.RLE8;
  if (isIcon && !hasAlpha && !isPacked) applyIconMask(pixels, header, rowAt);
  return { width, height, data, profile: readProfile(file, header) };
}
