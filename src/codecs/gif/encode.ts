import { bigEndian, concat, littleEndian, type Piece } from "../bytes.ts";
import type { Raster, Size } from "../raster.ts";
import { APPLICATION, EXTENSION, FRAME, GRAPHIC_CONTROL, HAS_PALETTE, TRAILER } from "./format.ts";
import { compressLzw } from "./lzw.ts";
import { indexColors } from "./palette.ts";

const MAX_SIDE = 65_535;
const MAX_BLOCK_BYTES = 255;
const EIGHT_BITS_A_CHANNEL = 0x70;

/** Whole numbers that fit their fields. */
export interface FrameOptions {
  readonly left?: number;
  readonly top?: number;
  /** In hundredths of a second. */
  readonly delay?: number;
  /** What happens to the frame afterwards: 1 keeps it, 2 clears it, and 3 brings back what was under it. */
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

/** A frame with a palette of its own. */
export function encodeFrame({ width, height, data }: Raster, options: FrameOptions = {}): Uint8Array {
  const { left = 0, top = 0, delay = 0, disposal = 0 } = options;
  const { colors, hasTransparency, indices } = indexColors(data);
  const transparent = hasTransparency ? 0 : options.transparent;
  const shown =
    hasTransparency && options.transparent ? indices.map((i) => (i === options.transparent ? 0 : i)) : indices;
  const paletteBits = Math.max(32 - Math.clz32(colors.length - 1), 1);
  const symbolBits = Math.max(paletteBits, 2);
  const flags = (disposal << 2) | Number(transparent !== undefined);
  return concat([
    [EXTENSION, GRAPHIC_CONTROL, 4, flags, ...shorts(delay), transparent ?? 0, 0],
    [FRAME, ...shorts(left, top, width, height), HAS_PALETTE | (paletteBits - 1)],
    ...Array.from({ length: 1 << paletteBits }, (_, i) => bigEndian(colors[i] ?? 0, 3)),
    [symbolBits],
    ...blocksOf(compressLzw(shown, symbolBits)),
  ]);
}

export function checkGifSize({ width, height }: Size): void {
  if (width <= MAX_SIDE && height <= MAX_SIDE) return;
  throw new RangeError(`A GIF image of ${width}×${height} is past the format's limit of ${MAX_SIDE} pixels a side`);
}

/** The animation repeats `repeat` times, or for ever if that is 0. Without it, it plays once. */
export function joinFrames(screen: Size, frames: readonly Uint8Array[], repeat?: number): Uint8Array<ArrayBuffer> {
  const loop = repeat === undefined ? [] : [[EXTENSION, APPLICATION, 11], "NETSCAPE2.0", [3, 1, ...shorts(repeat), 0]];
  const header = [...shorts(screen.width, screen.height), EIGHT_BITS_A_CHANNEL, 0, 0];
  return concat(["GIF89a", header, ...loop, ...frames, [TRAILER]]);
}

export function encodeGif(pixels: Raster): Uint8Array<ArrayBuffer> {
  checkGifSize(pixels);
  return joinFrames(pixels, [encodeFrame(pixels)]);
}
