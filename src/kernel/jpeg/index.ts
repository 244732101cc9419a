// The loops of JPEG (ITU-T T.81). Markers and tables are read and written by src/codecs/jpeg.
export { defineComponent, defineFrame, scaleTable, selectForScan } from "./frame";
export { pixelsToBlocks, putOnBlack } from "./from-pixels";
export { defineHuffmanTable } from "./huffman";
export { readRow, resumeScan, scanEnd, startScan, transformStoredBlocks, writeBookmark } from "./read-scan";
export { planesToPixels } from "./to-pixels";
export { codeTable, firstDcToken, lastDc, tokenizeRow } from "./tokens";
export { finishScan, startWriting, writeTokens } from "./write-scan";

/** Memory from here up is the caller's. */
export function freeMemoryStart(): usize {
  return (__heap_base + 15) & ~15;
}
