// Tables that Chromium reads and our build of HarfBuzz does not, written again in forms that it does.
import type { CharacterMap } from "./cmap.ts";
import type { Reader } from "./reader.ts";
import type { Typeface } from "./typeface.ts";
import { Writer } from "./writer.ts";

const COLR_HEADER_SIZE = 34;
/** Where a COLR header has offsets: to the two lists of version 0, then to the base glyphs, layers and clips. */
const COLR_OFFSETS = [4, 8, 14, 18, 22];
const CLIP_LIST_FORMAT = 1;

/** A cmap table of one Unicode subtable, in format 12. */
function unicodeCmap({ glyphOf }: CharacterMap): Uint8Array {
  const groups = new Writer();
  let count = 0;
  for (let code = 0; code <= 0xffff; code++) {
    const glyph = glyphOf(code);
    if (glyph === 0) continue;
    groups.uint32(code).uint32(code).uint32(glyph);
    count++;
  }
  const table = new Writer().uint16(0).uint16(1).uint16(3).uint16(10).uint32(12);
  return table
    .uint16(12)
    .uint16(0)
    .uint32(16 + 12 * count)
    .uint32(0)
    .uint32(count)
    .append(groups.bytes).bytes;
}

/**
 * Early COLR 1 fonts have a shorter header, so HarfBuzz takes what follows it for offsets and drops the table.
 * All other offsets are relative, which lets the old table stand whole behind a full header.
 */
function withFullHeader(colr: Reader): Uint8Array | undefined {
  if (colr.at(0).uint16() !== 1) return undefined;
  let headerSize = COLR_HEADER_SIZE;
  const offsets = COLR_OFFSETS.map((at) => {
    const offset = at < headerSize ? colr.at(at).uint32() : 0;
    if (offset > 0) headerSize = Math.min(headerSize, offset);
    return offset;
  });
  if (headerSize === COLR_HEADER_SIZE) return undefined;
  // In the earliest fonts the last offset is that of the variation store.
  if (colr.bytes[offsets[4]] !== CLIP_LIST_FORMAT) offsets[4] = 0;
  const [bases, layers, ...lists] = offsets.map((offset) => offset && offset + COLR_HEADER_SIZE);
  const table = new Writer(COLR_HEADER_SIZE + colr.bytes.length).uint16(1).uint16(colr.at(2).uint16());
  table.uint32(bases).uint32(layers).uint16(colr.at(12).uint16());
  for (const offset of [...lists, 0, 0]) table.uint32(offset);
  return table.append(colr.bytes).bytes;
}

/** The file to give HarfBuzz for a face. */
export function modernizedFile({ file, tables, characters }: Typeface): Uint8Array {
  let bytes = file.read(0, file.size);
  if (characters.isLegacy) bytes = tables.withTable(bytes, "cmap", unicodeCmap(characters));
  const colr = tables.optional("COLR", withFullHeader);
  return colr ? tables.withTable(bytes, "COLR", colr) : bytes;
}
