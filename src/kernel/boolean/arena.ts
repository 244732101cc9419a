// The memory of one operation. Nothing is freed until the next begins.
import { staticRecord } from "../record";
import { refuse } from "./host";

const PAGE_BITS = 16;
const MOST_BYTES: usize = 1 << 30;

@unmanaged
class Arena {
  top: usize;
  end: usize;
}

const arena = staticRecord<Arena>();

export function resetArena(): void {
  const start = (__heap_base + 15) & ~15;
  if (arena.top > start) memory.fill(start, 0, arena.top - start);
  arena.top = start;
  arena.end = usize(memory.size()) << PAGE_BITS;
}

function grow(bytes: usize): void {
  if (bytes > MOST_BYTES - arena.top) refuse();
  const wanted = min(2 * (arena.top + bytes), MOST_BYTES);
  if (memory.grow(i32((wanted - arena.end) >> PAGE_BITS) + 1) < 0) refuse();
  arena.end = min(usize(memory.size()) << PAGE_BITS, MOST_BYTES);
}

/** Zeroed, and aligned for vectors. */
// @inline
export function allocate(bytes: usize): usize {
  const rounded = (bytes + 15) & ~15;
  if (rounded > arena.end - arena.top) grow(rounded);
  const start = arena.top;
  arena.top = start + rounded;
  return start;
}

// @inline
export function create<Record>(): Record {
  return changetype<Record>(allocate(offsetof<Record>()));
}

/** Whether a field of a new record has been set since. */
// @inline
export function exists<Record>(record: Record): bool {
  return changetype<usize>(record) !== 0;
}
