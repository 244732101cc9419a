import type { CssFont } from "../css/font.ts";
import type { ScaledFace } from "./glyphs/scaled-face.ts";
import type { Font } from "./layout/font.ts";
import type { Face } from "./registry/face.ts";

export const MAX_CACHE_BYTES = 8 * 2 ** 20;

/**
 * The root of all that text keeps between calls. Words hang off their font, and outlines
 * off their scaled face, so that a hit needs no compound key. They point at one another, so they
 * share one budget and are dropped together.
 */
export const cache = {
  fonts: new Map<CssFont, Font[]>(),
  scaledFaces: new WeakMap<Face, Map<string, ScaledFace>>(),
  /** An estimate, added to by whatever caches something. */
  bytes: 0,
  /** Counts the times that the fonts were forgotten, for whoever keeps laid-out text. */
  edition: 0,
};

/** For when a family name or a character may lead to another face than before. */
export function forgetFonts(): void {
  cache.fonts.clear();
  cache.edition++;
}

/** Runs between calls only, since a call relies on what it has cached. */
export function trimCache(): void {
  if (cache.bytes <= MAX_CACHE_BYTES) return;
  forgetFonts();
  cache.scaledFaces = new WeakMap();
  cache.bytes = 0;
}
