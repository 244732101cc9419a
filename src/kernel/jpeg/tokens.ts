// The first half of entropy coding: blocks become tokens, and the symbols are counted so that codes can be fitted to
// them. Tokens take far less room than blocks, and those of a picture's bands can be made apart.
import { staticRecord } from "../record";
import { TOKEN_SLOT_SHIFT, TOKEN_SYMBOL_SHIFT } from "./abi";
import { Component, coefficientAt, component, scanColumns, scanComponent } from "./frame";

const SIXTEEN_ZEROS = 0xf0;

/** For each slot and symbol: its count, and later its code. */
export const CODES = memory.data(8 * 256 * 4, 16);
/** For each row of a block and each set of its columns, the same coefficients as bits in coding order. */
const CODING_ORDER = memory.data(8 * 256 * 8, 16);

@unmanaged
class Band {
  first: i32;
  last: i32;
  /** In a progressive scan, the blocks whose ends have yet to be written, all as one token. */
  endedBlocks: i32;
}

const band = staticRecord<Band>();

export function codeTable(slot: i32): usize {
  return CODES + slot * 256 * 4;
}

export function firstDcToken(index: i32): usize {
  return component(index).firstToken;
}

export function lastDc(index: i32): i32 {
  return component(index).prediction;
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

// @inline
function nonzeroInTwoRows(block: usize, row: usize): u64 {
  const bytes = i8x16.narrow_i16x8_s(v128.load(block + row * 16), v128.load(block + row * 16, 16));
  const columns = <usize>i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(0))) ^ 0xffff;
  const table = CODING_ORDER + row * 256 * 8;
  return load<u64>(table + (columns & 255) * 8) | load<u64>(table + (columns >> 8) * 8, 256 * 8);
}

/** Bit k is set if the `k`th coefficient in coding order is not zero. */
// @inline
function nonzeroCoefficients(block: usize): u64 {
  return (
    nonzeroInTwoRows(block, 0) | nonzeroInTwoRows(block, 2) | nonzeroInTwoRows(block, 4) | nonzeroInTwoRows(block, 6)
  );
}

// @inline
function putToken(to: usize, slot: i32, symbol: i32, bits: i32): usize {
  const head = (slot << (TOKEN_SLOT_SHIFT - TOKEN_SYMBOL_SHIFT)) | symbol;
  store<u32>(CODES + head * 4, load<u32>(CODES + head * 4) + 1);
  store<u32>(to, (head << TOKEN_SYMBOL_SHIFT) | bits);
  return to + 4;
}

/** The symbol is `zeros` above the size of `value`, which only a damaged file's coefficients can take past 15 bits. */
// @inline
function putValue(to: usize, slot: i32, zeros: i32, value: i32): usize {
  const sign = value >> 31;
  const size = 32 - clz(((value ^ sign) - sign) & 0x7fff);
  return putToken(to, slot, (zeros << 4) | size, (value + sign) & ((1 << size) - 1));
}

function putEndedBlocks(to: usize, slot: i32): usize {
  const count = band.endedBlocks;
  const size = 31 - clz(count);
  band.endedBlocks = 0;
  return count === 0 ? to : putToken(to, slot, size << 4, count - (1 << size));
}

// @inline
function putBlock(to: usize, from: Component, block: usize, wanted: u64): usize {
  const isSequential = band.first === 0;
  if (isSequential) {
    const dc = <i32>load<i16>(block);
    if (from.firstToken === 0) from.firstToken = to;
    to = putValue(to, from.dcTable, 0, <i16>(dc - from.prediction));
    from.prediction = dc;
    if (band.last === 0) return to;
  }
  const slot = from.acTable;
  let next = max(band.first, 1);
  let left = nonzeroCoefficients(block) & wanted;
  if (!isSequential && left !== 0) to = putEndedBlocks(to, slot);
  for (; left !== 0; left &= left - 1) {
    const k = <i32>ctz(left);
    for (; k - next > 15; next += 16) to = putToken(to, slot, SIXTEEN_ZEROS, 0);
    to = putValue(to, slot, k - next, load<i16>(coefficientAt(block, k)));
    next = k + 1;
  }
  if (next > band.last) return to;
  if (isSequential) return putToken(to, slot, 0, 0);
  band.endedBlocks++;
  return to;
}

/** Adds a row of a scan's units to the counts, and returns where its tokens end. */
export function tokenizeRow(row: i32, componentCount: i32, first: i32, last: i32, to: usize): usize {
  if (load<u64>(CODING_ORDER, 8) === 0) fillCodingOrder();
  band.first = first;
  band.last = last;
  const wanted = (u64.MAX_VALUE << max(first, 1)) & (u64.MAX_VALUE >> (63 - last));
  for (let column = 0, columns = scanColumns(componentCount); column < columns; column++) {
    for (let place = 0; place < componentCount; place++) {
      const from = scanComponent(place);
      const across = componentCount > 1 ? from.across : 1;
      const down = componentCount > 1 ? from.down : 1;
      for (let y = row * down; y < (row + 1) * down; y++) {
        for (let x = column * across; x < (column + 1) * across; x++)
          to = putBlock(to, from, from.blockAt(x, y), wanted);
      }
    }
  }
  return putEndedBlocks(to, scanComponent(0).acTable);
}
