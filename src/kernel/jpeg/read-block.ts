// Entropy decoding of one block. The data has had its stuffed bytes taken out, so all the state of
// the bit reader is one position.
import { staticRecord } from "../record";
import { Component, coefficientAt } from "./frame";
import { entryFor, huffmanTable } from "./huffman";

@unmanaged
class BitStream {
  /** In bits from the start of memory. */
  position: u64;
  /** How many more blocks have nothing new in the current band of a progressive scan. */
  emptyBlocks: i32;
}

export const bitStream = staticRecord<BitStream>();

export function startReading(stream: usize): void {
  bitStream.position = (<u64>stream) << 3;
  bitStream.emptyBlocks = 0;
}

/** At least 57 bits, with the next at the top. */
// @inline
function peek(at: u64): u64 {
  return bswap<u64>(load<u64>(<usize>(at >> 3))) << (at & 7);
}

// @inline
function topBits(bits: u64, count: i32): i32 {
  return <i32>((bits >> 1) >> (63 - count));
}

/** A value of `size` bits. Those that start with 0 are negative. */
// @inline
function signedValue(bits: u64, size: i32): i32 {
  return topBits(bits, size) - (((1 << size) - 1) & ~(<i32>(<i64>bits >> 63)));
}

// @inline
function takeBits(count: i32): i32 {
  const value = topBits(peek(bitStream.position), count);
  bitStream.position += count;
  return value;
}

// @inline
export function readDc(from: Component, block: usize, shift: i32): void {
  const bits = peek(bitStream.position);
  const entry = entryFor(huffmanTable(from.dcTable), bits);
  bitStream.position += (entry >> 8) + (entry & 15);
  from.prediction += signedValue(bits << (entry >> 8), entry & 15);
  store<i16>(block, from.prediction << shift);
}

// @inline
export function refineDc(block: usize, shift: i32): void {
  store<i16>(block, load<i16>(block) | <i16>(takeBits(1) << shift));
}

/** Coefficients `first` to `last`. Only a progressive scan can end a run of blocks at once. */
// @inline
export function readAc(from: Component, block: usize, first: i32, last: i32, shift: i32, isProgressive: bool): void {
  if (isProgressive && bitStream.emptyBlocks > 0) {
    bitStream.emptyBlocks--;
    return;
  }
  const table = huffmanTable(from.acTable);
  let at = bitStream.position;
  for (let k = first; k <= last; k++) {
    const bits = peek(at);
    const entry = entryFor(table, bits);
    const run = (entry >> 4) & 15;
    const size = entry & 15;
    at += (entry >> 8) + size;
    k += run;
    if (size !== 0) {
      store<i16>(coefficientAt(block, k), signedValue(bits << (entry >> 8), size) << shift);
    } else if (run !== 15) {
      if (isProgressive) {
        bitStream.emptyBlocks = (1 << run) + topBits(peek(at), run) - 1;
        at += run;
      }
      break;
    }
  }
  bitStream.position = at;
}

/** Passes `zeros` zero coefficients and stops on the next. Each other one on the way gets its next bit. */
// @inline
function refineUntilZero(block: usize, k: i32, last: i32, zeros: i32, bit: i32): i32 {
  for (; k <= last; k++) {
    const address = coefficientAt(block, k);
    const value = <i32>load<i16>(address);
    if (value !== 0) store<i16>(address, value + takeBits(1) * (value > 0 ? bit : -bit));
    else if (--zeros < 0) break;
  }
  return k;
}

/** One more bit of precision for coefficients `first` to `last` (T.81, G.1.2.3). */
export function refineAc(from: Component, block: usize, first: i32, last: i32, shift: i32): void {
  const table = huffmanTable(from.acTable);
  const bit = 1 << shift;
  let k = first;
  for (; bitStream.emptyBlocks === 0 && k <= last; k++) {
    const entry = entryFor(table, peek(bitStream.position));
    const run = (entry >> 4) & 15;
    bitStream.position += entry >> 8;
    if ((entry & 15) === 0 && run !== 15) {
      bitStream.emptyBlocks = (1 << run) + takeBits(run);
      break;
    }
    const value = (entry & 15) === 0 ? 0 : takeBits(1) ? bit : -bit;
    k = refineUntilZero(block, k, last, run, bit);
    if (value !== 0) store<i16>(coefficientAt(block, k), value);
  }
  if (bitStream.emptyBlocks === 0) return;
  refineUntilZero(block, k, last, 64, bit);
  bitStream.emptyBlocks--;
}
