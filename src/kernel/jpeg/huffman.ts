// Reading Huffman codes.

/** Codes up to this long are found in one look-up. */
const QUICK_BITS = 10;

// A table: the quick entries, then for each length the code after its last one and where its symbols start.
const ENDS: usize = 4 << QUICK_BITS;
const OFFSETS: usize = ENDS + 17 * 4;
const SYMBOLS: usize = OFFSETS + 17 * 4;
const TABLE_BYTES: usize = SYMBOLS + 256;
const TABLES = memory.data(8 * <i32>TABLE_BYTES, 16);

/**
 * From the low byte up: the bits that a code and its value take, its symbol, its own length, and how many
 * coefficients it moves on by in a sequential scan.
 */
// @inline
function entryOf(length: i32, symbol: i32): i32 {
  const endsBlock = (symbol & 15) === 0 && symbol !== 0xf0;
  return (length + (symbol & 15)) | (symbol << 8) | (length << 16) | ((endsBlock ? 64 : (symbol >> 4) + 1) << 24);
}

// @inline
export function totalBitsOf(entry: i32): i32 {
  return entry & 255;
}

// @inline
export function sizeOf(entry: i32): i32 {
  return (entry >> 8) & 15;
}

// @inline
export function runOf(entry: i32): i32 {
  return (entry >> 12) & 15;
}

// @inline
export function lengthOf(entry: i32): i32 {
  return (entry >> 16) & 255;
}

// @inline
export function advanceOf(entry: i32): i32 {
  return entry >> 24;
}

/** Slots 0 to 3 are for DC, and 4 to 7 for AC. */
// @inline
export function huffmanTable(slot: i32): usize {
  return TABLES + slot * TABLE_BYTES;
}

/** `definition` is as in the file: 16 counts by length, then the symbols. False if the codes do not fit. */
export function defineHuffmanTable(slot: i32, definition: usize): bool {
  const table = huffmanTable(slot);
  memory.fill(table, 0, ENDS);
  for (let length = 1, code = 0, index = 0; length <= 16; length++, code <<= 1) {
    const count = <i32>load<u8>(definition + length - 1);
    if (code + count > 1 << length || index + count > 256) return false;
    store<i32>(table + length * 4, code + count, ENDS);
    store<i32>(table + length * 4, index - code, OFFSETS);
    for (const end = code + count; code < end; code++, index++) {
      const symbol = <i32>load<u8>(definition + 16 + index);
      store<u8>(table + index, symbol, SYMBOLS);
      if (length > QUICK_BITS) continue;
      const spare = QUICK_BITS - length;
      for (let i = code << spare; i < (code + 1) << spare; i++) store<i32>(table + i * 4, entryOf(length, symbol));
    }
  }
  return true;
}

/** Bits that are no code count as symbol 0, which ends the block. */
function longEntry(table: usize, bits: u64): i32 {
  for (let length = QUICK_BITS + 1; length <= 16; length++) {
    const code = <i32>(bits >> (64 - length));
    if (code >= load<i32>(table + length * 4, ENDS)) continue;
    return entryOf(length, load<u8>(table + code + load<i32>(table + length * 4, OFFSETS), SYMBOLS));
  }
  return entryOf(16, 0);
}

/** The entry for the code at the top of `bits`. */
// @inline
export function entryFor(table: usize, bits: u64): i32 {
  const entry = load<i32>(table + <usize>(bits >> (64 - QUICK_BITS)) * 4);
  return entry !== 0 ? entry : longEntry(table, bits);
}
