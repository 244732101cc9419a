import { Bounds } from "../../geometry/bounds.ts";
import type { GlyphWord } from "../../list/glyphs.ts";
import type { Glyph } from "../glyphs/scaled-face.ts";
import { shapeWithFallback } from "./fallback.ts";
import type { Font } from "./font.ts";
import { itemize } from "./items.ts";
import { CURSIVE_SCRIPTS } from "./scripts.ts";

export interface Word extends GlyphWord {
  readonly glyphs: readonly Glyph[];
  /** The clusters that no font has. */
  readonly missing: readonly string[];
}

const isWordSeparator = (code: number): boolean => code === 0x20 || code === 0xa0;

export function shapeWord(font: Font, text: string, isRightToLeft: boolean): Word {
  const glyphs: Glyph[] = [];
  const positions: number[] = [];
  const clusters: number[] = [];
  const missing: string[] = [];
  const bounds = new Bounds();
  let advance = 0;
  let glyphSize = 0;
  const items = itemize(text);
  for (const item of isRightToLeft ? items.reverse() : items) {
    const shaped = shapeWithFallback(font, text, item, isRightToLeft, missing);
    if (isRightToLeft) shaped.reverse();
    const isSpaced = !CURSIVE_SCRIPTS.has(item.script);
    for (let i = 0; i < shaped.length; i++) {
      const steps = shaped[i];
      const { face, cluster } = steps;
      const glyph = face.glyph(steps.id);
      const ink = glyph.bounds;
      if (!ink.isEmpty) {
        const x = advance + steps.x * face.scale;
        const y = -steps.y * face.scale;
        glyphs.push(glyph);
        positions.push(x, y);
        clusters.push(cluster);
        bounds.add(ink, x, y);
        glyphSize = Math.max(glyphSize, ink.right - ink.left, ink.bottom - ink.top);
      }
      advance += steps.advance * face.scale;
      if (i + 1 < shaped.length && shaped[i + 1].cluster === cluster) continue;
      if (isWordSeparator(text.charCodeAt(cluster))) advance += font.wordSpacing + font.letterSpacing;
      else if (isSpaced) advance += font.letterSpacing;
    }
  }
  const hasColor = glyphs.some(({ color }) => color);
  return { text, isRightToLeft, glyphs, positions, clusters, advance, bounds, glyphSize, hasColor, missing };
}
