const MAX_CODE_BITS = 16;
/** Takes the code of all ones, which JPEG forbids. */
const RESERVED = 256;

/** Huffman's construction: the length of each symbol's code. */
function codeLengths(weights: Map<number, number>): Uint16Array {
  const lengths = new Uint16Array(RESERVED + 1);
  const trees = [...weights].map(([symbol, weight]) => ({ weight, symbols: [symbol] }));
  while (trees.length > 1) {
    const [a, b] = trees.sort((x, y) => y.weight - x.weight).splice(-2);
    const symbols = [...a.symbols, ...b.symbols];
    for (const symbol of symbols) lengths[symbol]++;
    trees.push({ weight: a.weight + b.weight, symbols });
  }
  return lengths;
}

/** Evening out the weights shortens the longest codes, at next to no cost. */
function limitedCodeLengths(counts: Uint32Array): Uint16Array {
  for (let least = 1; ; least *= 2) {
    const weights = new Map([[RESERVED, 0]]);
    for (const [symbol, count] of counts.entries()) if (count > 0) weights.set(symbol, Math.max(count, least));
    const lengths = codeLengths(weights);
    if (Math.max(...lengths) <= MAX_CODE_BITS) return lengths;
  }
}

/**
 * Replaces each symbol's count in `table` with its code above a byte of length. Returns the table as
 * a file defines it, and how many bits the counted symbols and their values will take.
 */
export function assignCodes(table: Uint32Array): { definition: number[]; bits: number } {
  const lengths = limitedCodeLengths(table);
  const symbols = [...table.keys()].filter((symbol) => table[symbol] > 0).sort((a, b) => lengths[a] - lengths[b]);
  const countsByLength = Array<number>(MAX_CODE_BITS).fill(0);
  let [code, length, bits] = [0, 0, 0];
  for (const symbol of symbols) {
    code <<= lengths[symbol] - length;
    length = lengths[symbol];
    countsByLength[length - 1]++;
    bits += table[symbol] * (length + (symbol & 15));
    table[symbol] = (code++ << 8) | length;
  }
  return { definition: [...countsByLength, ...symbols], bits };
}
