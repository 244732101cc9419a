// Wrapped and decorated text, and text as a path:
//   1. Paragraph    the text between line feeds, with its directions      paragraph.ts
//   2. wrap         the last break at which each line fits                wrap.ts, opportunities.ts
//   3. layOutBlock  each line shaped, aligned and spaced                  block.ts, spacing.ts
export { layOutBlock, measureBlock, outlineBlock } from "./block.ts";
export { drawBlock } from "./draw.ts";
