// The example tables of ITU-T T.81, annex K, which nearly every encoder uses.

// biome-ignore format: a block's layout
export const LUMA_QUANTIZERS = [
  16, 11, 10, 16, 24, 40, 51, 61,
  12, 12, 14, 19, 26, 58, 60, 55,
  14, 13, 16, 24, 40, 57, 69, 56,
  14, 17, 22, 29, 51, 87, 80, 62,
  18, 22, 37, 56, 68, 109, 103, 77,
  24, 35, 55, 64, 81, 104, 113, 92,
  49, 64, 78, 87, 103, 121, 120, 101,
  72, 92, 95, 98, 112, 100, 103, 99,
];

// biome-ignore format: a block's layout
export const CHROMA_QUANTIZERS = [
  17, 18, 24, 47, 99, 99, 99, 99,
  18, 21, 26, 66, 99, 99, 99, 99,
  24, 26, 56, 99, 99, 99, 99, 99,
  47, 66, 99, 99, 99, 99, 99, 99,
  ...Array<number>(32).fill(99),
];

const DC_SYMBOLS = Array.from({ length: 12 }, (_, size) => size);

/** The symbols with codes under 16 bits are listed. All the others follow in order. */
function acSymbols(listed: string): number[] {
  const common = (listed.match(/\w\w/g) as string[]).map((digits) => Number.parseInt(digits, 16));
  const all = Array.from({ length: 160 }, (_, i) => (Math.floor(i / 10) << 4) | ((i % 10) + 1));
  return [...common, ...all.filter((symbol) => !common.includes(symbol))];
}

/** Video frames leave their Huffman tables out, and mean these. As in a file: class and number, counts, symbols. */
export const DEFAULT_HUFFMAN_TABLES = Uint8Array.from([
  ...[0x00, 0, 1, 5, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, ...DC_SYMBOLS],
  ...[0x01, 0, 3, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, ...DC_SYMBOLS],
  ...[0x10, 0, 2, 1, 3, 3, 2, 4, 3, 5, 5, 4, 4, 0, 0, 1, 125],
  ...acSymbols("01020300 04110512 21314106 13516107 22711432 8191a108 2342b1c1 1552d1f0 24336272 82"),
  ...[0x11, 0, 2, 1, 2, 4, 4, 3, 4, 7, 5, 4, 4, 0, 1, 2, 119],
  ...acSymbols("00010203 11040521 31061241 51076171 13223281 08144291 a1b1c109 233352f0 156272d1 0a162434 e125f1"),
]);
