import type { Matrix } from "../../geometry/matrix.ts";
import type { GlyphFace, GlyphRun } from "../../list/glyphs.ts";
import { stretchOf } from "../outline.ts";
import type { Content } from "./content.ts";
import { EM } from "./fonts/program.ts";
import type { EncodedWord, Fonts, Span } from "./fonts/words.ts";
import { LONGEST_STRING, number, numbers } from "./syntax.ts";

/** One for each word of the run, or none if it has no ink. */
export function encodeRun(fonts: Fonts, { words }: GlyphRun): EncodedWord[] {
  let face: GlyphFace | undefined = words.find((word) => word.glyphs.length > 0)?.glyphs[0].face;
  if (!face) return [];
  return words.map((word) => {
    const encoded = fonts.encode(word, face as GlyphFace);
    face = encoded.face;
    return encoded;
  });
}

/** The text's scale goes into the font size, where readers look for it. */
export function showRun(content: Content, run: GlyphRun, encoded: readonly EncodedWord[], toDevice: Matrix): void {
  const scale = stretchOf(toDevice);
  const { a, b, c, d, e, f } = toDevice;
  const isUpright = b === 0 && c === 0 && a === d && a > 0;
  content.write(isUpright ? "BT 1 0 0 -1 " : `BT ${numbers([a / scale, b / scale, -c / scale, -d / scale], 6)} `);
  content.number(e).number(f).write("Tm");
  let last: Span | undefined;
  /** Where the word starts, and where the reader's pen is. */
  let [left, pen] = [0, 0];
  let stringStart = content.length;
  for (let i = 0; i < encoded.length; i++) {
    for (const span of encoded[i].spans) {
      const { font, size, start, end, codes } = span;
      if (font !== last?.font || size !== last.size) {
        content.write(`${last ? ")]TJ" : ""}${content.name("Font", font.id)} ${number(size * scale, 5)} Tf[(`);
      }
      const back = Math.round(((pen - left - start) / size) * EM);
      if (back !== 0 || content.length - stringStart > LONGEST_STRING / 2) {
        content.write(")").number(back).write("(");
        stringStart = content.length;
      }
      content.write(codes);
      pen += end - start - (back / EM) * size;
      last = span;
    }
    left += run.words[i].advance;
  }
  content.write(last ? ")]TJ ET\n" : " ET\n");
}
