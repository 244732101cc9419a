// The byte loops of PNG. Vector loads and stores may run up to 16 bytes past either end of their
// data, so the caller leaves that margin.

export { dropAlpha, isOpaque } from "./channels";
export { adler32, crc32 } from "./checksums";
export { deflateRows } from "./deflate";
export { filterRows } from "./filter";

/** Memory from here up is the caller's. */
export function freeMemoryStart(): usize {
  return (__heap_base + 15) & ~15;
}
