import { concat, littleEndian, type Piece } from "../bytes.ts";
import { type EncodeOptions, MAX_COLORS, QUICK_EFFORT, smallest } from "../encode-options.ts";
import { type IndexedPicture, indexColors, rgbOf, sortedBy } from "../palette/index.ts";
import { pixelWords, type Raster, type Size } from "../raster.ts";
import { APPLICATION, EXTENSION, FRAME, GRAPHIC_CONTROL, HAS_PALETTE, TRAILER } from "./format.ts";
import { compressLzw } from "./lzw.ts";

const MAX_SIDE = 65_535;
const MAX_BLOCK_BYTES = 255;
const EIGHT_BITS_A_CHANNEL = 0x70;
/** How long a full dictionary is kept. Each step of effort tries one more. */
const PATIENCES = [0, 2048, 16_384, 512, Infinity, 4096, 1024, 8192];

/** Whole numbers that fit their fields. */
export interface FrameOptions extends Pick<EncodeOptions, "colors" | "dither" | "effort"> {
  readonly left?: number;
  readonly top?: number;
  /** In hundredths of a second. */
  readonly delay?: number;
  /** A `Disposal`, or 0 for none. */
  readonly disposal?: number;
  /** A palette entry to make transparent. */
  readonly transparent?: number | undefined;
}

const shorts = (...values: number[]): number[] => values.flatMap((value) => littleEndian(value, 2));

function blocksOf(bytes: Uint8Array): Piece[] {
  const pieces: Piece[] = [];
  for (let at = 0; at < bytes.length; at += MAX_BLOCK_BYTES) {
    const block = bytes.subarray(at, at + MAX_BLOCK_BYTES);
    pieces.push([block.length], block);
  }
  return [...pieces, [0]];
}

/** GIF has no partial transparency. Cutting at half keeps the area of a shape with soft edges. */
export function withHardEdges(rgba: Uint8Array): Uint32Array {
  const words = pixelWords(new Uint8Array(rgba));
  for (let i = 0; i < words.length; i++) words[i] = words[i] >>> 31 ? words[i] | 0xff000000 : 0;
  return words;
}

const bitsFor = (palette: Uint32Array): number => Math.max(32 - Math.clz32(palette.length - 1), 1);

/** The flags that announce a table of colours, and the table. */
function colorTable(palette: Uint32Array | undefined): [flags: number, table: number[]] {
  if (!palette) return [0, []];
  const padded = new Uint32Array(1 << bitsFor(palette));
  padded.set(palette);
  return [HAS_PALETTE | (bitsFor(palette) - 1), rgbOf(padded)];
}

/** A frame's blocks. Its palette is left out if it `isShared` with the whole file. */
export function writeFrame(
  { width, height }: Size,
  { palette, indices }: IndexedPicture,
  { left = 0, top = 0, delay = 0, disposal = 0, transparent, effort = 0 }: FrameOptions,
  isShared = false,
): Uint8Array {
  const [tableFlags, table] = colorTable(isShared ? undefined : palette);
  const symbolBits = Math.max(bitsFor(palette), 2);
  const flags = (disposal << 2) | Number(transparent !== undefined);
  const trials = PATIENCES.slice(0, Math.max(effort - QUICK_EFFORT, 0) + 1);
  return concat([
    [EXTENSION, GRAPHIC_CONTROL, 4, flags, ...shorts(delay), transparent ?? 0, 0],
    [FRAME, ...shorts(left, top, width, height), tableFlags],
    table,
    [symbolBits],
    ...blocksOf(smallest(trials, (patience) => compressLzw(indices, symbolBits, patience))),
  ]);
}

/** The transparent entry, if there is one, and then the colours in ascending order of 0xRRGGBB. */
const rank = (word: number): number =>
  word === 0 ? -1 : ((word & 255) << 16) | (word & 0xff00) | ((word >> 16) & 255);

/** A frame with a palette of its own. */
export function encodeFrame(frame: Raster, options: FrameOptions = {}): Uint8Array {
  const { colors = MAX_COLORS, dither = false, transparent } = options;
  const picture = sortedBy(indexColors(withHardEdges(frame.data), frame.width, colors, dither), rank);
  if (picture.palette[0] !== 0) return writeFrame(frame, picture, options);
  const indices = transparent ? picture.indices.map((index) => (index === transparent ? 0 : index)) : picture.indices;
  return writeFrame(frame, { ...picture, indices }, { ...options, transparent: 0 });
}

export function checkGifSize({ width, height }: Size): void {
  if (width <= MAX_SIDE && height <= MAX_SIDE) return;
  throw new RangeError(`A GIF image of ${width}×${height} is past the format's limit of ${MAX_SIDE} pixels a side`);
}

/** The animation repeats `repeat` times, or for ever if that is 0. Without it, it plays once. */
export function joinFrames(
  screen: Size,
  frames: readonly Uint8Array[],
  repeat?: number,
  sharedPalette?: Uint32Array,
): Uint8Array<ArrayBuffer> {
  const loop = repeat === undefined ? [] : [[EXTENSION, APPLICATION, 11], "NETSCAPE2.0", [3, 1, ...shorts(repeat), 0]];
  const [tableFlags, table] = colorTable(sharedPalette);
  const header = [...shorts(screen.width, screen.height), EIGHT_BITS_A_CHANNEL | tableFlags, 0, 0];
  return concat(["GIF89a", header, table, ...loop, ...frames, [TRAILER]]);
}

export function encodeGif(pixels: Raster, { colors, dither, effort }: EncodeOptions): Uint8Array<ArrayBuffer> {
  checkGifSize(pixels);
  return joinFrames(pixels, [encodeFrame(pixels, { colors, dither, effort })]);
}
