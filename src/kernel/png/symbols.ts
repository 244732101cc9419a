// Deflate's alphabets (RFC 1951, section 3.2.5), and the repeats that a block is described by.
import { setWord, wordAt } from "./huffman";

export const END_OF_BLOCK = 256;
export const LITERAL_SYMBOLS = 286;
export const DISTANCE_SYMBOLS = 30;
export const SHORTEST_COPY = 3;
export const LONGEST_COPY = 258;
export const FARTHEST_COPY = 32768;

/** How often the block uses each literal or length, and each distance. */
export const literalCounts = memory.data(LITERAL_SYMBOLS * 4, 16);
export const distanceCounts = memory.data(DISTANCE_SYMBOLS * 4, 16);

/** Bytes as they are, and then a copy of earlier ones. */
@unmanaged
export class Repeat {
  literals: u32;
  length: u16;
  distance: u16;
}

export const REPEAT_BYTES = 8;

// @inline
export function tally(counts: usize, symbol: i32): void {
  setWord(counts, symbol, wordAt(counts, symbol) + 1);
}

/** Lengths come four to a power of two, and the bits below those two follow the symbol. */
// @inline
export function extraLengthBits(length: i32): i32 {
  return length === LONGEST_COPY ? 0 : 29 - clz((length - SHORTEST_COPY) | 4);
}

// @inline
export function lengthSymbol(length: i32): i32 {
  const extra = extraLengthBits(length);
  return length === LONGEST_COPY ? 285 : 257 + (extra << 2) + ((length - SHORTEST_COPY) >> extra);
}

/** Distances come two to a power of two. */
// @inline
export function extraDistanceBits(distance: i32): i32 {
  return 30 - clz((distance - 1) | 2);
}

// @inline
export function distanceSymbol(distance: i32): i32 {
  const extra = extraDistanceBits(distance);
  return (extra << 1) + ((distance - 1) >> extra);
}
