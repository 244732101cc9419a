// The `kern` table of older fonts, which the build of HarfBuzz in use leaves out.
import { findRange } from "./cmap.ts";
import type { Reader } from "./reader.ts";

/** How much wider, in font units, the gap between two glyphs is. */
export type Kerning = (left: number, right: number) => number;

const PAIR_SIZE = 6;
const MAX_SUBTABLES = 32;

/** Reads the lists of pairs for horizontal text, under Microsoft's header or Apple's. */
export function readKerning(kern: Reader): Kerning {
  const isApple = kern.uint16() === 1;
  const count = Math.min(isApple ? kern.skip(2).uint32() : kern.uint16(), MAX_SUBTABLES);
  const lists: DataView[] = [];
  for (let i = 0, start = kern.position; i < count; i++) {
    const table = kern.at(start);
    start += isApple ? table.uint32() : table.skip(2).uint16();
    const coverage = table.uint16();
    if (coverage !== (isApple ? 0 : 1)) continue;
    // The number of pairs is trusted over the length, which overflows in fonts with many.
    const pairs = table.skip(isApple ? 2 : 0).uint16();
    const bytes = table.skip(6).take(PAIR_SIZE * pairs);
    lists.push(new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
  }
  return (left, right) => lists.reduce((sum, list) => sum + lookUp(list, left * 0x10000 + right), 0);
}

function lookUp(list: DataView, pair: number): number {
  const count = list.byteLength / PAIR_SIZE;
  const pairAt = (index: number): number => list.getUint32(PAIR_SIZE * index);
  const index = findRange(count, pairAt, pair);
  return index < count && pairAt(index) === pair ? list.getInt16(PAIR_SIZE * index + 4) : 0;
}
