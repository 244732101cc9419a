// Writes one deflate block, with Huffman codes made for it.
import { staticRecord } from "../record";
import { buildCodes, setWord, wordAt } from "./huffman";
import {
  DISTANCE_SYMBOLS,
  distanceCounts,
  distanceSymbol,
  END_OF_BLOCK,
  extraDistanceBits,
  extraLengthBits,
  LITERAL_SYMBOLS,
  lengthSymbol,
  literalCounts,
  REPEAT_BYTES,
  Repeat,
  SHORTEST_COPY,
  tally,
} from "./symbols";

const STORED = 0;
const DYNAMIC = 2;
const LONGEST_CODE = 15;

// The header gives the codes' lengths in an alphabet of its own, with three symbols for runs.
const HEADER_SYMBOLS = 19;
const LONGEST_HEADER_CODE = 7;
const SAME_AGAIN = 16;
const FEW_ZEROS = 17;
const MANY_ZEROS = 18;
const HEADER_ORDER = memory.data<u8>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);

const literalCodes = memory.data(LITERAL_SYMBOLS * 4, 16);
const distanceCodes = memory.data(DISTANCE_SYMBOLS * 4, 16);
const headerCodes = memory.data(HEADER_SYMBOLS * 4, 16);
const headerCounts = memory.data(HEADER_SYMBOLS * 4, 16);
const lengths = memory.data(LITERAL_SYMBOLS + DISTANCE_SYMBOLS, 16);
/** Each a symbol, the number of its extra bits, and their value, in a byte apiece. */
const headerItems = memory.data((LITERAL_SYMBOLS + DISTANCE_SYMBOLS) * 4, 16);

/** Fewer than 8 bits wait between calls. Each store may write 8 bytes. */
@unmanaged
class BitWriter {
  bits: u64;
  count: u32;
  at: usize;

  put(value: u32, size: u32): void {
    const bits = this.bits | (u64(value) << this.count);
    const count = this.count + size;
    store<u64>(this.at, bits);
    this.at += count >> 3;
    this.bits = bits >> (count & ~7);
    this.count = count & 7;
  }

  // @inline
  putCode(code: u32): void {
    this.put(code >> 8, code & 255);
  }
}

export const output = staticRecord<BitWriter>();

/** The counts must be those of the repeats, which describe the bytes from `from` on. The last may copy nothing. */
export function writeBlock(from: usize, repeats: usize, repeatsEnd: usize, isLast: bool): void {
  setWord(literalCounts, END_OF_BLOCK, 1);
  buildCodes(literalCounts, LITERAL_SYMBOLS, LONGEST_CODE, literalCodes);
  buildCodes(distanceCounts, DISTANCE_SYMBOLS, LONGEST_CODE, distanceCodes);
  output.put(u32(isLast) | (DYNAMIC << 1), 3);
  writeHeader();
  writeRepeats(from, repeats, repeatsEnd);
  output.putCode(wordAt(literalCodes, END_OF_BLOCK));
}

/** An empty stored block brings a stream that goes on to a whole byte, where another's output can follow. */
export function endOnByte(isLast: bool): void {
  if (!isLast) output.put(STORED, 3);
  output.put(0, -output.count & 7);
  if (!isLast) output.put(0xffff0000, 32);
}

/** Copies the lengths up to the last that is in use, and returns their number. */
function gatherLengths(codes: usize, count: i32, to: usize): i32 {
  while (wordAt(codes, count - 1) === 0) count--;
  for (let symbol = 0; symbol < count; symbol++) store<u8>(to + symbol, wordAt(codes, symbol));
  return count;
}

function writeHeader(): void {
  const literalCount = gatherLengths(literalCodes, LITERAL_SYMBOLS, lengths);
  const distanceCount = gatherLengths(distanceCodes, DISTANCE_SYMBOLS, lengths + literalCount);
  const itemCount = describeLengths(literalCount + distanceCount);
  buildCodes(headerCounts, HEADER_SYMBOLS, LONGEST_HEADER_CODE, headerCodes);
  let orderCount = HEADER_SYMBOLS;
  while (wordAt(headerCodes, load<u8>(HEADER_ORDER + orderCount - 1)) === 0) orderCount--;
  output.put((literalCount - 257) | ((distanceCount - 1) << 5) | ((orderCount - 4) << 10), 14);
  for (let i = 0; i < orderCount; i++) output.put(wordAt(headerCodes, load<u8>(HEADER_ORDER + i)) & 255, 3);
  for (let i = 0; i < itemCount; i++) {
    const item = wordAt(headerItems, i);
    output.putCode(wordAt(headerCodes, item & 255));
    output.put(item >> 16, (item >> 8) & 255);
  }
}

function describeLengths(count: i32): i32 {
  memory.fill(headerCounts, 0, HEADER_SYMBOLS * 4);
  let itemCount = 0;
  for (let at = 0, before = 0; at < count; ) {
    const length = i32(load<u8>(lengths + at));
    const most = length === 0 ? 138 : length === before ? 6 : 1;
    let run = 1;
    while (run < most && at + run < count && load<u8>(lengths + at + run) === length) run++;
    let item = length;
    if (run < 3) run = 1;
    else if (length !== 0) item = SAME_AGAIN | (2 << 8) | ((run - 3) << 16);
    else if (run < 11) item = FEW_ZEROS | (3 << 8) | ((run - 3) << 16);
    else item = MANY_ZEROS | (7 << 8) | ((run - 11) << 16);
    setWord(headerItems, itemCount++, item);
    tally(headerCounts, item & 255);
    before = length;
    at += run;
  }
  return itemCount;
}

/** The writer's state is in locals here. Three literals, or one copy, fit beside the bits that wait. */
function writeRepeats(from: usize, repeats: usize, repeatsEnd: usize): void {
  let bits = output.bits;
  let count = output.count;
  let to = output.at;
  for (let at = repeats; at < repeatsEnd; at += REPEAT_BYTES) {
    const repeat = changetype<Repeat>(at);
    for (const end = from + repeat.literals; from < end; from = min(from + 3, end)) {
      // Codes past the end count as empty, which spares a branch that could not be predicted.
      const first = wordAt(literalCodes, load<u8>(from));
      const second = wordAt(literalCodes, load<u8>(from, 1)) & -i32(from + 1 < end);
      const third = wordAt(literalCodes, load<u8>(from, 2)) & -i32(from + 2 < end);
      const pair = (second >> 8) | ((third >> 8) << (second & 31));
      bits |= (u64(first >> 8) | (u64(pair) << (first & 63))) << count;
      count += (first + second + third) & 255;
      store<u64>(to, bits);
      to += count >> 3;
      bits >>= count & ~7;
      count &= 7;
    }
    const length = i32(repeat.length);
    if (length === 0) break;
    const distance = i32(repeat.distance);
    const lengthCode = wordAt(literalCodes, lengthSymbol(length));
    const distanceCode = wordAt(distanceCodes, distanceSymbol(distance));
    bits |= withExtra(lengthCode, length - SHORTEST_COPY, extraLengthBits(length)) << count;
    count += (lengthCode & 255) + extraLengthBits(length);
    bits |= withExtra(distanceCode, distance - 1, extraDistanceBits(distance)) << count;
    count += (distanceCode & 255) + extraDistanceBits(distance);
    store<u64>(to, bits);
    to += count >> 3;
    bits >>= count & ~7;
    count &= 7;
    from += length;
  }
  output.bits = bits;
  output.count = count;
  output.at = to;
}

// @inline
function withExtra(code: u32, value: i32, extraBits: i32): u64 {
  return u64((code >> 8) | ((value & ((1 << extraBits) - 1)) << (code & 31)));
}
