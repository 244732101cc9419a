// A thorough deflate. Each block is written as the cheapest path through all of its matches, at prices that come from
// the path before (Storer and Szymanski's shortest path, repeated as in Zopfli and libdeflate).
import { endOnByte, output, writeBlock } from "../png/block";
import { buildCodes, setWord, wordAt } from "../png/huffman";
import {
  DISTANCE_SYMBOLS,
  distanceCounts,
  distanceSymbol,
  extraDistanceBits,
  extraLengthBits,
  LITERAL_SYMBOLS,
  LONGEST_COPY,
  lengthSymbol,
  literalCounts,
  REPEAT_BYTES,
  Repeat,
  SHORTEST_COPY,
  tally,
} from "../png/symbols";
import { MOST_BLOCK_BYTES, MOST_MATCHES } from "./abi";
import { addPlace } from "./matches";

export { forgetMatches } from "./matches";

/** About this many symbols repay a block's own codes. */
const BLOCK_SYMBOLS = 12_000;
/** In bits, for a symbol that the last path did not use. */
const UNUSED_PRICE: u32 = 13;
/** A literal, as a match. */
const ONE_BYTE: u32 = 1 << 16;

const LITERAL_PRICES = memory.data(LITERAL_SYMBOLS * 4, 16);
const DISTANCE_PRICES = memory.data(DISTANCE_SYMBOLS * 4, 16);
const LENGTH_PRICES = memory.data((LONGEST_COPY + 1) * 4, 16);

/** Memory from here up is the caller's. */
export function freeMemoryStart(): usize {
  return (__heap_base + 15) & ~15;
}

export function outputEnd(): usize {
  return output.at;
}

function priceSymbols(counts: usize, symbolCount: i32, prices: usize): void {
  buildCodes(counts, symbolCount, 15, prices);
  for (let symbol = 0; symbol < symbolCount; symbol++) {
    setWord(prices, symbol, wordAt(counts, symbol) > 0 ? wordAt(prices, symbol) & 255 : UNUSED_PRICE);
  }
}

function setPrices(): void {
  priceSymbols(literalCounts, LITERAL_SYMBOLS, LITERAL_PRICES);
  priceSymbols(distanceCounts, DISTANCE_SYMBOLS, DISTANCE_PRICES);
  for (let length = SHORTEST_COPY; length <= LONGEST_COPY; length++) {
    setWord(LENGTH_PRICES, length, wordAt(LITERAL_PRICES, lengthSymbol(length)) + extraLengthBits(length));
  }
}

/**
 * A step is the price of the rest of the block from a byte on, and the match to take there. `matches` is the end of
 * the bytes' lists, each of which is followed by its length.
 */
function findCheapestPath(from: usize, count: i32, matches: usize, steps: usize): void {
  store<u32>(steps + 8 * count, 0);
  for (let place = count - 1; place >= 0; place--) {
    const step = steps + 8 * place;
    let least = wordAt(LITERAL_PRICES, load<u8>(from + place)) + load<u32>(step, 8);
    let choice = ONE_BYTE;
    const listEnd = matches - 4;
    matches = listEnd - load<u32>(listEnd);
    for (let at = matches, length = SHORTEST_COPY; at < listEnd; at += 4) {
      const distance = <i32>load<u16>(at);
      const distancePrice = wordAt(DISTANCE_PRICES, distanceSymbol(distance)) + extraDistanceBits(distance);
      for (const longest = min(<i32>load<u16>(at, 2), count - place); length <= longest; length++) {
        const price = distancePrice + wordAt(LENGTH_PRICES, length) + load<u32>(step + 8 * length);
        if (price > least) continue;
        least = price;
        choice = (length << 16) | distance;
      }
    }
    store<u32>(step, least);
    store<u32>(step, choice, 4);
  }
}

/** Counts the path's symbols and describes it as `Repeat`s. Returns where those end. */
function followPath(from: usize, count: i32, steps: usize, repeats: usize): usize {
  memory.fill(literalCounts, 0, LITERAL_SYMBOLS * 4);
  memory.fill(distanceCounts, 0, DISTANCE_SYMBOLS * 4);
  let literals = 0;
  for (let place = 0, length = 0; place < count; place += length) {
    length = min(<i32>load<u16>(steps + 8 * place, 6), count - place);
    if (length < SHORTEST_COPY) {
      length = 1;
      literals++;
      tally(literalCounts, load<u8>(from + place));
      continue;
    }
    const repeat = changetype<Repeat>(repeats);
    repeat.literals = literals;
    repeat.length = <u16>length;
    repeat.distance = load<u16>(steps + 8 * place, 4);
    tally(literalCounts, lengthSymbol(length));
    tally(distanceCounts, distanceSymbol(repeat.distance));
    repeats += REPEAT_BYTES;
    literals = 0;
  }
  store<u64>(repeats, literals);
  return repeats + REPEAT_BYTES;
}

/**
 * Writes one block of the bytes from `from` on at `to`, which must have room for twice MOST_BLOCK_BYTES, and returns
 * where the next begins. Up to `outputEnd` the output is final. The bytes before must still be in place.
 */
export function deflateBlock(from: usize, end: usize, depth: i32, rounds: i32, work: usize, to: usize): usize {
  const steps = work;
  const repeats = steps + 8 * MOST_BLOCK_BYTES + 16;
  const firstMatch = repeats + 4 * MOST_BLOCK_BYTES;
  const mostCount = <i32>min<usize>(end - from, MOST_BLOCK_BYTES);
  let matches = firstMatch;
  let count = 0;
  // The first path takes the longest match wherever it stands.
  for (let symbols = 0, next = 0, skipped = 0; count < mostCount; count++) {
    if (matches - firstMatch > <usize>(4 * MOST_MATCHES) || (count === next && symbols === BLOCK_SYMBOLS)) break;
    const found = addPlace(from + count, end, depth, matches);
    const longest = found > matches ? load<u32>(found - 4) : ONE_BYTE;
    // Inside a match of the greatest length, the path has little choice.
    const listEnd = count < skipped ? matches : found;
    if (count >= skipped && longest >> 16 === LONGEST_COPY) skipped = count + LONGEST_COPY;
    store<u32>(listEnd, listEnd - matches);
    matches = listEnd + 4;
    store<u32>(steps + 8 * count, longest, 4);
    if (count < next) continue;
    next += longest >> 16;
    symbols++;
  }
  let repeatsEnd = followPath(from, count, steps, repeats);
  for (; rounds > 0; rounds--) {
    setPrices();
    findCheapestPath(from, count, matches, steps);
    repeatsEnd = followPath(from, count, steps, repeats);
  }
  output.at = to;
  writeBlock(from, repeats, repeatsEnd, from + count === end);
  if (from + count === end) endOnByte(true);
  return from + count;
}
