// Undoes PNG's filters. Vector loads and stores may run up to 16 bytes past either end of their data.
export { unfilterRows } from "./unfilter";
export { unfilterColors } from "./unfilter-colors";

/** Memory from here up is the caller's. */
export function freeMemoryStart(): usize {
  return (__heap_base + 15) & ~15;
}
