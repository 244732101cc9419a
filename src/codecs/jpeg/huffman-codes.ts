const MAX_CODE_BITS = 16;

/** Huffman's construction, for weights in rising order. The trees it makes come in rising order too. */
function codeLengths(leaves: readonly number[]): number[] {
  const weights = [...leaves];
  const parents: number[] = [];
  for (let leaf = 0, tree = leaves.length; weights.length < 2 * leaves.length - 1; ) {
    let sum = 0;
    for (let taken = 0; taken < 2; taken++) {
      const lightest =
        tree === weights.length || (leaf < leaves.length && weights[leaf] <= weights[tree]) ? leaf++ : tree++;
      parents[lightest] = weights.length;
      sum += weights[lightest];
    }
    weights.push(sum);
  }
  const depths = weights.fill(0);
  for (let node = parents.length - 1; node >= 0; node--) depths[node] = depths[parents[node]] + 1;
  return depths.slice(0, leaves.length);
}

/** Evening out the counts shortens the longest codes, at next to no cost. */
function limitedCodeLengths(counts: readonly number[]): number[] {
  for (let least = 1; ; least *= 2) {
    // An unused leaf takes the code of all ones, which JPEG forbids.
    const [longest, ...lengths] = codeLengths([0, ...counts.map((count) => Math.max(count, least))]);
    if (longest <= MAX_CODE_BITS) return lengths;
  }
}

/** The bits that follow a symbol: a value's, or the rest of a count of blocks that have ended. */
const extraBitsOf = (symbol: number): number => symbol & 15 || (symbol >> 4) % 15;

/**
 * Replaces each symbol's count in `table` with its code, shifted to leave room for the bits that follow it, and puts
 * the length of both in `totals`. Returns the table as a file defines it, and how many bits the symbols will take.
 */
export function assignCodes(table: Uint32Array, totals: Uint8Array): { definition: number[]; bits: number } {
  const symbols: number[] = [];
  for (let symbol = 0; symbol < table.length; symbol++) if (table[symbol] > 0) symbols.push(symbol);
  symbols.sort((a, b) => table[b] - table[a]);
  const lengths = limitedCodeLengths(symbols.map((symbol) => table[symbol]).reverse());
  const countsByLength = Array<number>(MAX_CODE_BITS).fill(0);
  let [code, length, bits] = [0, 0, 0];
  for (const symbol of symbols) {
    const next = lengths.pop() as number;
    code <<= next - length;
    length = next;
    countsByLength[length - 1]++;
    totals[symbol] = length + extraBitsOf(symbol);
    bits += table[symbol] * totals[symbol];
    table[symbol] = code++ << extraBitsOf(symbol);
  }
  return { definition: [...countsByLength, ...symbols], bits };
}
