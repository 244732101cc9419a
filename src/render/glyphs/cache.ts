import type { ColorGlyph, GlyphFace } from "../../list/glyphs.ts";
import type { Mask } from "../mask.ts";
import type { Sprite } from "./color.ts";
import type { Strike } from "./masks.ts";

export const MAX_GLYPH_CACHE_BYTES = 8 * 2 ** 20;

/** Glyphs as pixels. They share one budget and are dropped together. */
export const glyphCache = {
  /** A face's masks at the device scales it was last drawn at. */
  strikes: new WeakMap<GlyphFace, Strike[]>(),
  sprites: new WeakMap<ColorGlyph, Map<string, Sprite>>(),
  /** Those of all the strikes, whose room in the kernel would otherwise be given up only by copying them out. */
  masks: [] as Mask[],
  /** An estimate, added to by whatever caches something. */
  bytes: 0,
};

export function trimGlyphCache(): void {
  if (glyphCache.bytes <= MAX_GLYPH_CACHE_BYTES) return;
  glyphCache.strikes = new WeakMap();
  glyphCache.sprites = new WeakMap();
  for (const mask of glyphCache.masks.splice(0)) mask.block.release();
  glyphCache.bytes = 0;
}
