// Huffman codes as deflate wants them: limited in length, canonical, and with the first bit lowest.

const MOST_SYMBOLS = 288;
const SYMBOL_BITS = 9;
/** The symbols in use, each under its count, the rarest first. */
const sorted = memory.data(MOST_SYMBOLS * 8, 16);
const tree = memory.data(MOST_SYMBOLS * 4, 16);
/** How many codes there are of each length, and later the next code of that length. */
const perLength = memory.data(16 * 4, 16);

// @inline
export function wordAt(words: usize, index: i32): u32 {
  return load<u32>(words + (index << 2));
}

// @inline
export function setWord(words: usize, index: i32, value: u32): void {
  store<u32>(words + (index << 2), value);
}

/** Writes for each symbol its code above its length, which takes a byte. The length is 0 where the count is. */
export function buildCodes(counts: usize, symbolCount: i32, longest: i32, codes: usize): void {
  const used = sortSymbols(counts, symbolCount);
  findDepths(used);
  limitLengths(used, longest);
  memory.fill(codes, 0, symbolCount << 2);
  for (let length = longest, rank = 0; length > 0; length--) {
    for (let left = wordAt(perLength, length); left > 0; left--, rank++) {
      setWord(codes, load<i32>(sorted + (rank << 3)) & ((1 << SYMBOL_BITS) - 1), length);
    }
  }
  for (let length = 1, next: u32 = 0; length <= longest; length++) {
    const count = wordAt(perLength, length);
    setWord(perLength, length, next);
    next = (next + count) << 1;
  }
  for (let symbol = 0; symbol < symbolCount; symbol++) {
    const length = wordAt(codes, symbol);
    if (length === 0) continue;
    const code = wordAt(perLength, length);
    setWord(perLength, length, code + 1);
    setWord(codes, symbol, ((reversed(code) >> (16 - length)) << 8) | length);
  }
}

// @inline
function reversed(code: u32): u32 {
  code = ((code & 0x5555) << 1) | ((code >> 1) & 0x5555);
  code = ((code & 0x3333) << 2) | ((code >> 2) & 0x3333);
  code = ((code & 0x0f0f) << 4) | ((code >> 4) & 0x0f0f);
  return ((code & 0xff) << 8) | (code >> 8);
}

/** Shell's sort. Some readers refuse a code of fewer than two symbols, so unused ones make up the number. */
function sortSymbols(counts: usize, symbolCount: i32): i32 {
  let used = 0;
  for (let symbol = 0; symbol < symbolCount; symbol++) {
    const count = wordAt(counts, symbol);
    if (count > 0 || used + symbolCount - symbol <= 2)
      store<u64>(sorted + (used++ << 3), (u64(count) << SYMBOL_BITS) | symbol);
  }
  for (let gap = 40; gap > 0; gap /= 3) {
    for (let rank = gap; rank < used; rank++) {
      const key = load<u64>(sorted + (rank << 3));
      let at = rank;
      for (; at >= gap && load<u64>(sorted + ((at - gap) << 3)) > key; at -= gap) {
        store<u64>(sorted + (at << 3), load<u64>(sorted + ((at - gap) << 3)));
      }
      store<u64>(sorted + (at << 3), key);
    }
  }
  return used;
}

// @inline
function leafWeight(rank: i32): u32 {
  return u32(load<u64>(sorted + (rank << 3)) >> SYMBOL_BITS);
}

/**
 * Leaves the depth of each inner node in `tree`. Nodes are made in order of weight, so the two lightest are always at
 * the front of the leaves or of the nodes. A node's slot holds its weight, then its parent, and at last its depth
 * (Moffat and Katajainen, 1995).
 */
function findDepths(used: i32): void {
  for (let node = 0, leaf = 0, inner = 0; node < used - 1; node++) {
    let weight: u32 = 0;
    for (let child = 0; child < 2; child++) {
      if (leaf < used && (inner === node || leafWeight(leaf) <= wordAt(tree, inner))) {
        weight += leafWeight(leaf++);
      } else {
        weight += wordAt(tree, inner);
        setWord(tree, inner++, node);
      }
    }
    setWord(tree, node, weight);
  }
  setWord(tree, used - 2, 0);
  for (let node = used - 3; node >= 0; node--) setWord(tree, node, wordAt(tree, wordAt(tree, node)) + 1);
}

/** From the root down, each inner node turns a leaf into two. One that is too deep splits the deepest that may be. */
function limitLengths(used: i32, longest: i32): void {
  memory.fill(perLength, 0, 16 * 4);
  setWord(perLength, 1, 2);
  for (let node = used - 3; node >= 0; node--) {
    let depth = min(i32(wordAt(tree, node)), longest - 1);
    while (wordAt(perLength, depth) === 0) depth--;
    setWord(perLength, depth, wordAt(perLength, depth) - 1);
    setWord(perLength, depth + 1, wordAt(perLength, depth + 1) + 2);
  }
}
