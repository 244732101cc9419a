// A deflate made for rows of pixels. It looks for repeats only where a pixel starts, and only where a picture has
// them: in the pixel before, in the row above, and where the next few pixels were last seen.
import { endOnByte, output, writeBlock } from "./block";
import {
  DISTANCE_SYMBOLS,
  distanceCounts,
  distanceSymbol,
  FARTHEST_COPY,
  LITERAL_SYMBOLS,
  LONGEST_COPY,
  lengthSymbol,
  literalCounts,
  REPEAT_BYTES,
  Repeat,
  SHORTEST_COPY,
  tally,
} from "./symbols";

const HASH_BITS = 13;
/** Its fraction, in 64 bits: Knuth's multiplier for hashing. */
const GOLDEN_RATIO: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;
/** For each hash, the low bits of where it was last seen, which are enough to tell a distance in reach. */
const pairsSeen = memory.data(2 << HASH_BITS, 64);
/** The same for 16 bytes. Smooth shading has so few different pairs that the last is seldom the best. */
const stretchesSeen = memory.data(2 << HASH_BITS, 64);
/** A copy from the row above takes about ten bits more than a run, so it must be longer by this many bytes. */
const WORTH_OF_A_RUN: usize = 4;
/**
 * A photograph has few repeats, and those are too short to pay. So the search takes longer strides for as long as it
 * finds none of this many bytes. One that it lands in the middle of is followed back to its start.
 */
const WORTH_A_SEARCH: usize = 16;
const MISSES_PER_STRIDE_BITS: usize = 6;
const LONGEST_STRIDE: usize = 16;

/** Where a pixel's channels differ alike from their neighbours', as in black and white, even a short repeat pays. */
// @inline
function isGreyGrain(at: usize): bool {
  return load<u16>(at) === load<u16>(at, 1) && u8(load<u8>(at) + 1) > 2;
}

/** Notes that `key` is at `offset`, and returns how far back its hash was last seen. */
// @inline
function distanceSinceSeen(table: usize, key: u64, offset: usize): usize {
  const slot = table + (usize((key * GOLDEN_RATIO) >> (64 - HASH_BITS)) << 1);
  const distance = (offset - load<u16>(slot)) & (FARTHEST_COPY - 1);
  store<u16>(slot, offset);
  return distance;
}

// @inline
function repeatsAt(at: usize, distance: usize): bool {
  return load<u64>(at) === load<u64>(at - distance) && distance !== 0;
}

/** How many bytes from `at` up to `end` are the same `distance` earlier. */
// @inline
function matchLength(at: usize, distance: usize, end: usize): usize {
  let next = at;
  let differing: i32;
  do {
    differing = i8x16.bitmask(i8x16.eq(v128.load(next), v128.load(next - distance))) ^ 0xffff;
    next += 16;
  } while (differing === 0 && next < end);
  return min(next - 16 + ctz(differing | 0x10000), end) - at;
}

// @inline
function addRepeat(at: usize, literals: usize, length: i32, distance: i32): usize {
  const repeat = changetype<Repeat>(at);
  repeat.literals = u32(literals);
  repeat.length = u16(length);
  repeat.distance = u16(distance);
  tally(literalCounts, lengthSymbol(length));
  tally(distanceCounts, distanceSymbol(distance));
  return at + REPEAT_BYTES;
}

// @inline
function tallyLiterals(from: usize, to: usize): void {
  for (let at = from; at < to; at++) tally(literalCounts, load<u8>(at));
}

/** The distance to the nearest row above with the same filter, or 0 if there is none in reach. */
// @inline
function distanceToLikeRow(row: usize, first: usize, stride: usize): usize {
  const farthest = min<usize>(row - first, FARTHEST_COPY);
  let distance = stride;
  while (distance <= farthest && load<u8>(row - distance) !== load<u8>(row)) distance += stride;
  return distance <= farthest ? distance : 0;
}

// @inline
function wholePixels(bytes: usize, pixelBytes: usize): usize {
  return ((bytes + pixelBytes - 1) / pixelBytes) * pixelBytes;
}

/** Describes the rows as `Repeat`s, counts their symbols, and returns where they end. A key is two pixels. */
// @inline
function findRepeats(from: usize, end: usize, rowBytes: usize, pixelBytes: usize, repeats: usize): usize {
  const keyShift = u64(64 - 16 * pixelBytes);
  let covered = from;
  let misses: usize = 0;
  for (let row = from + 1; row < end; row += rowBytes + 1) {
    const rowEnd = row + rowBytes;
    const toAbove = distanceToLikeRow(row - 1, from, rowBytes + 1);
    for (let at = covered > row ? row + wholePixels(covered - row, pixelBytes) : row; at + 2 * pixelBytes <= rowEnd; ) {
      const key = load<u64>(at) << keyShift;
      const reach = min(at + LONGEST_COPY, rowEnd);
      let distance: usize;
      let length: usize;
      if (key === load<u64>(at - pixelBytes) << keyShift && at > row) {
        distance = key === 0 ? 1 : pixelBytes;
        // Blank rows have the filter type 0, so their run goes on from one to the next.
        length = matchLength(at, distance, key === 0 ? end : rowEnd);
        const aboveLength: usize = toAbove === 0 ? 0 : matchLength(at, toAbove, reach);
        if (aboveLength > length + WORTH_OF_A_RUN) {
          distance = toAbove;
          length = aboveLength;
        }
      } else {
        distance = distanceSinceSeen(pairsSeen, key, at - from);
        const toStretch = distanceSinceSeen(stretchesSeen, load<u64>(at) * 0x1234567891 + load<u64>(at, 8), at - from);
        if (repeatsAt(at, toAbove)) distance = toAbove;
        else if (repeatsAt(at, toStretch)) distance = toStretch;
        else if (key !== load<u64>(at - distance) << keyShift || distance === 0) {
          at += pixelBytes * min(1 + (misses++ >> MISSES_PER_STRIDE_BITS), LONGEST_STRIDE);
          continue;
        }
        length = matchLength(at, distance, reach);
      }
      if (length >= WORTH_A_SEARCH || isGreyGrain(at)) misses = 0;
      const next = at + wholePixels(length, pixelBytes);
      const earliest = max(covered, from + distance);
      for (; at > earliest && load<u8>(at - 1) === load<u8>(at - 1 - distance); at--) length++;
      tallyLiterals(covered, at);
      let literals = at - covered;
      for (; length >= usize(SHORTEST_COPY); literals = 0) {
        const part = min<usize>(length, LONGEST_COPY);
        repeats = addRepeat(repeats, literals, i32(part), i32(distance));
        length -= part;
        at += part;
      }
      covered = at;
      at = next;
    }
  }
  tallyLiterals(covered, end);
  store<u64>(repeats, end - covered);
  return repeats + REPEAT_BYTES;
}

/**
 * Compresses whole rows, each with its filter type in front, and returns where the output ends. `repeats` is working
 * memory, half as large again as the rows. The output takes at most as much, and 512 bytes.
 */
export function deflateRows(
  from: usize,
  end: usize,
  rowBytes: usize,
  pixelBytes: usize,
  repeats: usize,
  to: usize,
  isLast: bool,
): usize {
  // Keys run past the end, and the output must not depend on what was there.
  v128.store(end, i8x16.splat(0));
  memory.fill(pairsSeen, 0, 2 << HASH_BITS);
  memory.fill(stretchesSeen, 0, 2 << HASH_BITS);
  memory.fill(literalCounts, 0, LITERAL_SYMBOLS * 4);
  memory.fill(distanceCounts, 0, DISTANCE_SYMBOLS * 4);
  const repeatsEnd =
    pixelBytes === 3 ? findRepeats(from, end, rowBytes, 3, repeats) : findRepeats(from, end, rowBytes, 4, repeats);
  output.at = to;
  writeBlock(from, repeats, repeatsEnd, isLast);
  endOnByte(isLast);
  return output.at;
}
