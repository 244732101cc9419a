// How far apart baselines are, by CSS's rules and with Chromium's rounding.
import { type Extent, prefersTypographicExtent } from "../files/tables.ts";
import type { Glyph, ScaledFace } from "../glyphs/scaled-face.ts";
import type { Font } from "../layout/font.ts";
import { lineExtent } from "../layout/metrics.ts";

/** The face's line gap is shared between its two sides. */
function withGap({ typeface, size }: ScaledFace, { ascent, descent }: Extent): Extent {
  const { tables, unitsPerEm } = typeface;
  const units = tables.optional("OS/2", prefersTypographicExtent)
    ? tables.optional("OS/2", (os2) => os2.at(72).int16())
    : tables.get("hhea").at(8).int16();
  const gap = Math.max(Math.round(((units ?? 0) * size) / unitsPerEm), 0);
  return { ascent: ascent + Math.floor(gap / 2), descent: descent + Math.ceil(gap / 2) };
}

function ownExtent({ typeface, size }: ScaledFace): Extent {
  const { ascent, descent } = lineExtent(typeface);
  const scale = size / typeface.unitsPerEm;
  return { ascent: Math.round(ascent * scale), descent: Math.round(Math.abs(descent) * scale) };
}

/** The room that a line takes above and below its baseline. With no line height, it is enough for each of its fonts. */
export function roomOf(font: Font, { words }: { readonly words: readonly { glyphs: readonly Glyph[] }[] }): Extent {
  const { lineHeight } = font.style.font;
  if (lineHeight !== undefined) return { ascent: lineHeight, descent: 0 };
  const primary = font.scale(font.faces.primary, font.size);
  const faces = new Set([primary]);
  for (const { glyphs } of words) for (const { face } of glyphs) faces.add(face);
  const extents = Array.from(faces, (face) => withGap(face, face === primary ? font.metrics : ownExtent(face)));
  return {
    ascent: Math.max(...extents.map(({ ascent }) => ascent)),
    descent: Math.max(...extents.map(({ descent }) => descent)),
  };
}
