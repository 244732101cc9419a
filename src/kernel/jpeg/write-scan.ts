// Entropy coding. A scan is walked twice: once to count its symbols, so that the caller can fit the
// codes to them, and once to write.
import { staticRecord } from "../record";
import { Component, coefficientAt, resetPredictions, scanColumns, scanComponent, scanRows } from "./frame";

const END_OF_BLOCK = 0x00;
const SIXTEEN_ZEROS = 0xf0;

/** For each slot and symbol: its count, and later its code above a byte of length. */
const CODES = memory.data(8 * 256 * 4, 16);
/** For each row of a block and each set of its columns, the same coefficients as bits in coding order. */
const CODING_ORDER = memory.data(8 * 256 * 8, 16);

@unmanaged
class Writer {
  isCounting: bool;
  output: usize;
  pending: u64;
  pendingCount: i32;
}

const writer = staticRecord<Writer>();

export function codeTable(slot: i32): usize {
  return CODES + slot * 256 * 4;
}

function fillCodingOrder(): void {
  for (let k = 0; k < 64; k++) {
    const place = coefficientAt(0, k) >> 1;
    for (let columns: usize = 0; columns < 256; columns++) {
      const at = CODING_ORDER + ((place >> 3) * 256 + columns) * 8;
      store<u64>(at, load<u64>(at) | ((<u64>((columns >> (place & 7)) & 1)) << k));
    }
  }
}

/** Bit k is set if the `k`th coefficient in coding order is not zero. */
// @inline
function nonzeroCoefficients(block: usize): u64 {
  let bits: u64 = 0;
  for (let row: usize = 0; row < 8; row++) {
    const columns = i16x8.bitmask(i16x8.ne(v128.load(block + row * 16), i16x8.splat(0)));
    bits |= load<u64>(CODING_ORDER + (row * 256 + columns) * 8);
  }
  return bits;
}

/** A zero follows each 0xff, so that it is not taken for a marker. */
function flushBytes(): void {
  for (; writer.pendingCount >= 8; writer.pendingCount -= 8) {
    const byte = <u8>(writer.pending >> (writer.pendingCount - 8));
    store<u16>(writer.output, byte);
    writer.output += byte === 0xff ? 2 : 1;
  }
}

// @inline
function putBits(bits: u32, count: i32): void {
  writer.pending = (writer.pending << count) | bits;
  writer.pendingCount += count;
  if (writer.pendingCount >= 32) flushBytes();
}

/** The symbol is `prefix` with the size of `value` in its low four bits. The value's bits follow it. */
// @inline
function putSymbol(table: usize, prefix: i32, value: i32): void {
  const size = 32 - clz(abs(value));
  const at = table + (prefix | size) * 4;
  const entry = load<u32>(at);
  if (writer.isCounting) store<u32>(at, entry + 1);
  else putBits(((entry >> 8) << size) | ((value + (value >> 31)) & ((1 << size) - 1)), (entry & 255) + size);
}

function putBlock(from: Component, block: usize, first: i32, last: i32): void {
  if (first === 0) {
    const dc = <i32>load<i16>(block);
    putSymbol(codeTable(from.dcTable), 0, dc - from.prediction);
    from.prediction = dc;
    if (last === 0) return;
  }
  const table = codeTable(from.acTable);
  let next = max(first, 1);
  const band = (u64.MAX_VALUE << next) & (u64.MAX_VALUE >> (63 - last));
  for (let left = nonzeroCoefficients(block) & band; left !== 0; left &= left - 1) {
    const k = <i32>ctz(left);
    for (; k - next > 15; next += 16) putSymbol(table, SIXTEEN_ZEROS, 0);
    putSymbol(table, (k - next) << 4, load<i16>(coefficientAt(block, k)));
    next = k + 1;
  }
  if (next <= last) putSymbol(table, END_OF_BLOCK, 0);
}

function putScan(componentCount: i32, first: i32, last: i32): void {
  const columns = scanColumns(componentCount);
  resetPredictions();
  for (let unit = 0, units = columns * scanRows(componentCount); unit < units; unit++) {
    for (let place = 0; place < componentCount; place++) {
      const from = scanComponent(place);
      // Units written here are square.
      const side = componentCount > 1 ? from.across : 1;
      const corner = from.blockAt((unit % columns) * side, (unit / columns) * side) - from.blocks;
      for (let i = 0; i < side * side; i++) putBlock(from, corner + from.blockAt(i & 1, i >> 1), first, last);
    }
  }
}

/** Leaves the count of each symbol in the code tables. */
export function countScan(componentCount: i32, first: i32, last: i32): void {
  if (load<u64>(CODING_ORDER, 8) === 0) fillCodingOrder();
  memory.fill(CODES, 0, 8 * 256 * 4);
  writer.isCounting = true;
  putScan(componentCount, first, last);
}

/** Returns the end of what it wrote. */
export function writeScan(componentCount: i32, first: i32, last: i32, to: usize): usize {
  writer.isCounting = false;
  writer.output = to;
  writer.pendingCount = 0;
  putScan(componentCount, first, last);
  putBits(0x7f, 7);
  flushBytes();
  return writer.output;
}
