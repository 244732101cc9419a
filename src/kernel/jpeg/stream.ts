// Entropy-coded data, one restart interval at a time. It is copied without its stuffed bytes, so all the state of a
// reader is one position. And it is copied backwards, so that a little-endian load has its first bit at the top.
import { staticRecord } from "../record";
import { STREAM_PADDING } from "./abi";

const FIRST_RESTART = 0xd0;

@unmanaged
class BitStream {
  /** Where the interval's first eight bytes are loaded from. */
  first: usize;
  /** In bits from the start of the interval, as is its `limit`. */
  position: u64;
  limit: u64;
  /** How many more blocks have nothing new in the current band of a progressive scan. */
  emptyBlocks: i32;
  /** In the file: the marker that ends the interval, or else `fileEnd`. */
  cursor: usize;
  fileEnd: usize;
  /** A byte of the interval, and its place in the file. */
  knownByte: usize;
  knownPlace: usize;
}

export const bitStream = staticRecord<BitStream>();

// @inline
export function reversedBytes(bytes: v128): v128 {
  return i8x16.swizzle(bytes, i8x16(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0));
}

/** How many of the bytes come before the first 0xff. */
// @inline
export function plainBytes(bytes: v128): usize {
  return ctz(i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(-1))) | 0x10000);
}

/** At least 57 bits, with the next at the top. */
// @inline
export function bitsAt(first: usize, at: u64): u64 {
  return load<u64>(first - <usize>(at >> 3)) << (at & 7);
}

// @inline
export function peek(at: u64): u64 {
  return bitsAt(bitStream.first, at);
}

/** Takes the data from the cursor up to the next marker, and starts on it. */
export function openInterval(): void {
  const fileEnd = bitStream.fileEnd;
  const top = bitStream.first + 8;
  let from = bitStream.cursor;
  let to = top;
  bitStream.knownByte = 0;
  bitStream.knownPlace = from;
  while (from < fileEnd) {
    const bytes = v128.load(from);
    v128.store(to - 16, reversedBytes(bytes));
    const plain = min(plainBytes(bytes), fileEnd - from);
    from += plain;
    to -= plain;
    if (plain === 16 || from === fileEnd) continue;
    if (from + 1 === fileEnd || load<u8>(from, 1) !== 0) break;
    from += 2;
    to--;
  }
  memory.fill(to - STREAM_PADDING, 0, STREAM_PADDING);
  bitStream.cursor = from;
  bitStream.limit = (<u64>(top - to)) << 3;
  bitStream.position = 0;
  bitStream.emptyBlocks = 0;
}

/** Steps over the restart marker that is due. One for a later interval stays, and this interval is left empty. */
export function passRestartMarker(due: i32): void {
  while (bitStream.cursor + 2 < bitStream.fileEnd && load<u8>(bitStream.cursor, 1) === 0xff) bitStream.cursor++;
  if (bitStream.cursor + 2 > bitStream.fileEnd) return;
  const number = <u32>load<u8>(bitStream.cursor, 1) - FIRST_RESTART;
  const ahead = (number - due) & 7;
  if (number < 8 && ahead !== 1 && ahead !== 2) bitStream.cursor += 2;
}

/** Where in the file the byte that is being read is, or the interval's end. Each 0xff before it took two bytes there. */
export function placeInFile(): usize {
  const byte = <usize>(min(bitStream.position, bitStream.limit) >> 3);
  let place = bitStream.knownPlace + byte - bitStream.knownByte;
  for (let at = bitStream.knownByte; at < byte; at += 16) {
    const stuffed = i8x16.bitmask(i8x16.eq(v128.load(bitStream.first - 8 - at), i8x16.splat(-1)));
    place += popcnt(stuffed >> (16 - min<usize>(byte - at, 16)));
  }
  bitStream.knownByte = byte;
  bitStream.knownPlace = place;
  return place;
}
