// Readers for the small tables that describe a face. HarfBuzz reads the large ones.
import type { Reader } from "./reader.ts";

export interface Names {
  readonly families: readonly string[];
  readonly faces: readonly string[];
}

enum NameId {
  Family = 1,
  Full = 4,
  PostScript = 6,
  TypographicFamily = 16,
}

const MACINTOSH = 1;
const US_ENGLISH = 0x409;
const MAX_NAME_BYTES = 256;
const MAX_SPELLINGS = 128;
const FIRST_NAME_RECORD = 6;

/** The distinct spellings of one name after another. Looking for a font reads these of every one that is installed. */
export function readSpellings(table: Reader, ...ids: number[]): string[] {
  const count = table.at(2).uint16();
  const strings = table.at(4).uint16();
  const found: { rank: number; isMac: boolean; length: number; offset: number }[] = [];
  for (let i = 0, record = table.at(FIRST_NAME_RECORD); i < count; i++) {
    const isMac = record.uint16() === MACINTOSH;
    const language = record.skip(2).uint16();
    const place = ids.indexOf(record.uint16());
    const length = record.uint16();
    const offset = record.uint16();
    if (place < 0 || length === 0 || length > MAX_NAME_BYTES) continue;
    found.push({ rank: 3 * place + (isMac ? 2 : language === US_ENGLISH ? 0 : 1), isMac, length, offset });
  }
  const spellings = new Set<string>();
  for (const { isMac, length, offset } of found.sort((a, b) => a.rank - b.rank).slice(0, MAX_SPELLINGS)) {
    const text = table.at(strings + offset);
    spellings.add(String.fromCharCode(...(isMac ? text.take(length) : text.list(length >> 1, () => text.uint16()))));
  }
  return [...spellings];
}

/** The family in each spelling and language, the preferred one first. */
export const readFamilyNames = (name: Reader): string[] => readSpellings(name, NameId.TypographicFamily, NameId.Family);
/** The full and PostScript names, which stand for one face. */
export const readFaceNames = (name: Reader): string[] => readSpellings(name, NameId.Full, NameId.PostScript);

export interface Design {
  readonly weight: number;
  /** In percent. */
  readonly stretch: number;
  readonly isItalic: boolean;
}

/** The percentages of the nine width classes. */
const WIDTHS = [50, 62.5, 75, 87.5, 100, 112.5, 125, 150, 200];
const ITALIC_OR_OBLIQUE = 0x201;

export function readDesign(os2: Reader): Design {
  const weight = os2.at(4).uint16();
  return {
    // Some old fonts count weights from 1 to 9.
    weight: Math.min(weight < 10 ? weight * 100 : weight, 1000) || 400,
    stretch: WIDTHS[os2.at(6).uint16() - 1] ?? 100,
    isItalic: (os2.at(62).uint16() & ITALIC_OR_OBLIQUE) !== 0,
  };
}

/** For a font with no OS/2 table. */
export function readMacDesign(head: Reader): Design {
  const style = head.at(44).uint16();
  return { weight: style & 1 ? 700 : 400, stretch: 100, isItalic: (style & 2) !== 0 };
}

export interface Axis {
  readonly tag: string;
  readonly min: number;
  readonly initial: number;
  readonly max: number;
  readonly isHidden: boolean;
}

export function readAxes(fvar: Reader): Axis[] {
  const records = fvar.at(fvar.at(4).uint16());
  const axes = records.list(fvar.at(8).uint16(), () => {
    const axis = { tag: records.tag(), min: records.fixed(), initial: records.fixed(), max: records.fixed() };
    return { ...axis, isHidden: (records.uint32() & 0x10000) !== 0 };
  });
  // Fonts from before OpenType 1.8 have weight and width on a scale around 1, which CSS values do not fit.
  return axes.filter(({ tag, min, max }) => min <= max && (max > 10 || (tag !== "wght" && tag !== "wdth")));
}

/** From GSUB or GPOS. */
export function readFeatureTags(table: Reader): string[] {
  const features = table.at(table.at(6).uint16());
  const count = features.uint16();
  const first = features.position;
  return Array.from({ length: count }, (_, i) => features.at(first + 6 * i).tag());
}

/** The horizontal baselines of the default script, by tag, in font units. */
export function readBaselines(base: Reader): Map<string, number> | undefined {
  const follow = (from: number, field: number): number => from + base.at(from + field).uint16();
  const axis = follow(0, 4);
  if (axis === 0) return undefined;
  const tagList = base.at(follow(axis, 0));
  const tags = tagList.list(tagList.uint16(), () => tagList.tag());
  const scripts = follow(axis, 2);
  for (let i = 0; i < base.at(scripts).uint16(); i++) {
    if (base.at(scripts + 2 + 6 * i).tag() !== "DFLT") continue;
    const script = follow(scripts, 6 + 6 * i);
    const values = follow(script, 0);
    if (values === script) break;
    return new Map(tags.map((tag, index) => [tag, base.at(follow(values, 4 + 2 * index) + 2).int16()]));
  }
  return undefined;
}

/** Distances above and below the baseline. */
export interface Extent {
  readonly ascent: number;
  readonly descent: number;
}

export const readLineExtent = (hhea: Reader): Extent => ({ ascent: hhea.skip(4).int16(), descent: -hhea.int16() });
export const readTypographicExtent = (os2: Reader): Extent => ({ ascent: os2.skip(68).int16(), descent: -os2.int16() });
export const readWindowsExtent = (os2: Reader): Extent => ({ ascent: os2.skip(74).uint16(), descent: os2.uint16() });
export const prefersTypographicExtent = (os2: Reader): boolean => (os2.at(62).uint16() & 0x80) !== 0;
