import { FontFault, type Reader } from "./reader.ts";

/** Subtables as platform × 256 + encoding. */
const FULL_UNICODE = [0x30a, 0x006, 0x004];
const SYMBOL = 0x300;
const BASIC_UNICODE = [0x301, 0x003, 0x002, 0x001, 0x000];
const MAC_ROMAN = 0x100;

/** Windows keeps a symbol font's 256 characters from here on, and lets their plain codes reach them too. */
const SYMBOL_BASE = 0xf000;
/** The upper half of Mac OS Roman. */
const MAC_CHARACTERS =
  "ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø" +
  "¿¡¬√ƒ≈∆«»…\u00a0ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€‹›ﬁﬂ‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uf8ffÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ";

/** Gives 0 for a character that has no glyph. */
type Lookup = (code: number) => number;

export interface CharacterMap {
  readonly glyphOf: Lookup;
  /** Whether the font's own codes are not Unicode's. All its characters are then below U+10000. */
  readonly isLegacy: boolean;
}

/** Reads a cmap table, with which fallback fonts are picked without loading them for shaping. */
export function readCharacterMap(cmap: Reader): CharacterMap {
  const records = cmap.list(cmap.skip(2).uint16(), () => ({
    kind: cmap.uint16() * 256 + cmap.uint16(),
    start: cmap.uint32(),
  }));
  function first(...kinds: number[]): Lookup | undefined {
    for (const { start } of kinds.flatMap((wanted) => records.filter(({ kind }) => kind === wanted))) {
      const lookup = readSubtable(cmap, start);
      if (lookup) return lookup;
    }
    return undefined;
  }
  const full = first(...FULL_UNICODE);
  const [unicode, symbol] = full ? [full] : [first(...BASIC_UNICODE), first(SYMBOL)];
  if (symbol) {
    const glyphOf: Lookup = (code) =>
      symbol(code) || (code < 256 && symbol(SYMBOL_BASE + code)) || unicode?.(code) || 0;
    return { glyphOf, isLegacy: true };
  }
  if (unicode) return { glyphOf: unicode, isLegacy: false };
  const mac = first(MAC_ROMAN);
  if (!mac) throw new FontFault("its cmap table maps no characters");
  const glyphOf: Lookup = (code) => {
    const index = MAC_CHARACTERS.indexOf(String.fromCodePoint(code));
    return code < 128 ? mac(code) : index < 0 ? 0 : mac(128 + index);
  };
  return { glyphOf, isLegacy: true };
}

function readSubtable(cmap: Reader, start: number): Lookup | null {
  const format = cmap.at(start).uint16();
  switch (format) {
    case 0: {
      const glyphs = cmap.at(start + 6).take(256);
      return (code) => glyphs[code] ?? 0;
    }
    case 4:
      return readSegments(cmap, start);
    case 6: {
      const table = cmap.at(start + 6);
      const first = table.uint16();
      const glyphs = table.take(2 * table.uint16());
      return (code) => (glyphs[2 * (code - first)] << 8) | glyphs[2 * (code - first) + 1];
    }
    case 12:
    case 13:
      return readGroups(cmap, start, format === 12 ? 1 : 0);
    default:
      return null;
  }
}

/** The first of `count` ascending ranges that ends at or after `value`. */
export function findRange(count: number, endOf: (index: number) => number, value: number): number {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >>> 1;
    if (endOf(middle) < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

function readSegments(cmap: Reader, start: number): Lookup {
  const count = cmap.at(start + 6).uint16() >> 1;
  const ends = start + 14;
  const [starts, deltas, offsets] = [1, 2, 3].map((column) => ends + 2 + column * 2 * count);
  cmap.at(offsets).skip(2 * count);
  const { bytes } = cmap;
  const word = (at: number): number => (bytes[at] << 8) | bytes[at + 1];
  const endOf = (index: number): number => word(ends + 2 * index);
  return (codePoint) => {
    const at = 2 * findRange(count, endOf, codePoint);
    const step = codePoint - word(starts + at);
    if (at === 2 * count || step < 0) return 0;
    const offset = word(offsets + at);
    const glyph = offset === 0 ? codePoint : word(offsets + at + offset + 2 * step);
    return offset !== 0 && glyph === 0 ? 0 : (glyph + word(deltas + at)) & 0xffff;
  };
}

/** `step` is how far the glyph moves on with each character of a group. */
function readGroups(cmap: Reader, start: number, step: number): Lookup {
  const table = cmap.at(start + 12);
  const count = table.uint32();
  const bytes = table.take(12 * count);
  const groups = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const endOf = (index: number): number => groups.getUint32(12 * index + 4);
  return (codePoint) => {
    const index = findRange(count, endOf, codePoint);
    const within = index < count ? codePoint - groups.getUint32(12 * index) : -1;
    return within < 0 ? 0 : groups.getUint32(12 * index + 8) + step * within;
  };
}
