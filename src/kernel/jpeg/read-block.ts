// Entropy decoding of one block.
import { Component, coefficientAt } from "./frame";
import { advanceOf, entryFor, huffmanTable, lengthOf, runOf, sizeOf, totalBitsOf } from "./huffman";
import { bitStream, bitsAt, peek } from "./stream";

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
function valueAfter(entry: i32, bits: u64): i32 {
  return signedValue(bits << lengthOf(entry), sizeOf(entry));
}

// @inline
export function readDc(from: Component, block: usize, shift: i32): void {
  const bits = peek(bitStream.position);
  const entry = entryFor(huffmanTable(from.dcTable), bits);
  bitStream.position += totalBitsOf(entry);
  from.prediction += valueAfter(entry, bits);
  store<i16>(block, from.prediction << shift);
}

/**
 * All of a sequential block, into one that is clear. Returns the place in coding order of its last coefficient, or
 * more. A code is looked up in what is left of the bits that the one before it loaded, so no load waits for another.
 */
// @inline
export function readSequential(from: Component, block: usize, keepsAc: bool): i32 {
  const first = bitStream.first;
  const table = huffmanTable(from.acTable);
  let at = bitStream.position;
  let bits = bitsAt(first, at);
  let entry = entryFor(huffmanTable(from.dcTable), bits);
  from.prediction += valueAfter(entry, bits);
  store<i16>(block, from.prediction);
  let k = 0;
  let before: i32;
  do {
    at += totalBitsOf(entry);
    entry = entryFor(table, bits << entry);
    bits = bitsAt(first, at);
    before = k;
    k += advanceOf(entry);
    if (keepsAc) store<i16>(coefficientAt(block, k), valueAfter(entry, bits));
  } while (k < 63);
  bitStream.position = at + totalBitsOf(entry);
  return advanceOf(entry) === 64 ? before : k;
}

// @inline
export function refineDc(block: usize, shift: i32): void {
  store<i16>(block, load<i16>(block) | <i16>(takeBits(1) << shift));
}

/** Coefficients `first` to `last`, in a progressive scan. */
// @inline
export function readAc(from: Component, block: usize, first: i32, last: i32, shift: i32): void {
  if (bitStream.emptyBlocks > 0) {
    bitStream.emptyBlocks--;
    return;
  }
  const table = huffmanTable(from.acTable);
  let at = bitStream.position;
  for (let k = first; k <= last; k++) {
    const bits = peek(at);
    const entry = entryFor(table, bits);
    const run = runOf(entry);
    at += totalBitsOf(entry);
    k += run;
    if (sizeOf(entry) !== 0) {
      store<i16>(coefficientAt(block, k), valueAfter(entry, bits) << shift);
    } else if (run !== 15) {
      bitStream.emptyBlocks = (1 << run) + topBits(peek(at), run) - 1;
      at += run;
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
    const run = runOf(entry);
    bitStream.position += lengthOf(entry);
    if (sizeOf(entry) === 0 && run !== 15) {
      bitStream.emptyBlocks = (1 << run) + takeBits(run);
      break;
    }
    const value = sizeOf(entry) === 0 ? 0 : takeBits(1) ? bit : -bit;
    k = refineUntilZero(block, k, last, run, bit);
    if (value !== 0) store<i16>(coefficientAt(block, k), value);
  }
  if (bitStream.emptyBlocks === 0) return;
  refineUntilZero(block, k, last, 64, bit);
  bitStream.emptyBlocks--;
}
