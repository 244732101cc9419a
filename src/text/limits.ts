/** Of a font file, and of what a WOFF or WOFF2 file unpacks to. The largest system fonts are under 200 MB. */
export const MAX_FONT_BYTES = 2 ** 28;
/** Of the faces in one collection file. */
export const MAX_COLLECTION_FACES = 256;
/** Of the string in one call, in UTF-16 units. */
export const MAX_TEXT_LENGTH = 2 ** 17;
/** Of a side of a bitmap glyph, in pixels. */
export const MAX_BITMAP_GLYPH_SIDE = 2048;
