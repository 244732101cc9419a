// Finds every length of match that is worth having, each at the least distance found. The places with one hash form a
// binary tree in the order of the bytes that follow them, and the newest is its root, as in Pavlov's LZMA.
import { FARTHEST_COPY, LONGEST_COPY, SHORTEST_COPY } from "../png/symbols";

const HASH_BITS = 16;
const ROOTS = memory.data(4 << HASH_BITS, 16);
/** For each place in reach: the subtrees of what sorts before it, and of what sorts after. 0 is none. */
const CHILDREN = memory.data(8 * FARTHEST_COPY, 16);

export function forgetMatches(): void {
  memory.fill(ROOTS, 0, 4 << HASH_BITS);
}

// @inline
function childrenOf(place: usize): usize {
  return CHILDREN + 8 * (place & (FARTHEST_COPY - 1));
}

// @inline
function commonLength(a: usize, b: usize, known: usize, most: usize): usize {
  let differing: i32;
  do {
    differing = i8x16.bitmask(i8x16.eq(v128.load(a + known), v128.load(b + known))) ^ 0xffff;
    known += 16;
  } while (differing === 0 && known < most);
  return min(known - 16 + ctz(differing | 0x10000), most);
}

/**
 * Makes `at` a root, and lists at `to` its matches by rising length, each a length above 16 bits of distance. Returns
 * the end of the list. It looks at no more than `depth` places.
 */
export function addPlace(at: usize, end: usize, depth: i32, to: usize): usize {
  const most = min<usize>(end - at, LONGEST_COPY);
  if (most < <usize>SHORTEST_COPY) return to;
  const root = ROOTS + 4 * (((load<u32>(at) << 8) * 0x9e3779b1) >> (32 - HASH_BITS));
  let other = load<usize>(root);
  store<usize>(root, at);
  let before = childrenOf(at);
  let after = before + 4;
  let beforeLength: usize = 0;
  let afterLength: usize = 0;
  for (let longest: usize = SHORTEST_COPY - 1; depth > 0 && other !== 0 && at - other < <usize>FARTHEST_COPY; depth--) {
    const length = commonLength(at, other, min(beforeLength, afterLength), most);
    const children = childrenOf(other);
    if (length > longest) {
      store<u32>(to, (length << 16) | (at - other));
      to += 4;
      longest = length;
    }
    if (length === most) {
      store<usize>(before, load<usize>(children));
      store<usize>(after, load<usize>(children, 4));
      return to;
    }
    if (load<u8>(other + length) < load<u8>(at + length)) {
      store<usize>(before, other);
      before = children + 4;
      beforeLength = length;
      other = load<usize>(before);
    } else {
      store<usize>(after, other);
      after = children;
      afterLength = length;
      other = load<usize>(after);
    }
  }
  store<usize>(before, 0);
  store<usize>(after, 0);
  return to;
}
