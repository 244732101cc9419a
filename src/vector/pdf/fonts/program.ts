import type { PathData } from "../../../geometry/path.ts";

/** PDF measures glyphs in thousandths of an em. */
export const EM = 1000;

/** One glyph of an embedded font. Its place in the font is its code on the page. */
export interface SubsetGlyph {
  /** In ems, with y up. */
  readonly outline: PathData;
  /** In whole thousandths of an em. */
  readonly width: number;
  /** What it copies as. */
  readonly text: string;
}
