import type { FontFile } from "../../platform/fonts.ts";
import { once } from "../../support/once.ts";
import { type CharacterMap, readCharacterMap } from "./cmap.ts";
import { type Kerning, readKerning } from "./kern.ts";
import { blame, checkFontSize, FontFault } from "./reader.ts";
import { fileOf, readFaces, signatureOf, type Tables } from "./sfnt.ts";
import {
  type Axis,
  type Design,
  type Names,
  readAxes,
  readDesign,
  readFaceNames,
  readFamilyNames,
  readFeatureTags,
  readMacDesign,
} from "./tables.ts";

const woff = once(() => require("./woff.ts") as typeof import("./woff.ts"));

const HEAD_MAGIC = 0x5f0f3cf5;
const COLOR_TABLES = ["COLR", "CBDT", "sbix"];

/** Few programs ask for the names of single faces. */
class FaceNames implements Names {
  readonly families: readonly string[];
  readonly #tables: Tables;
  #faces: readonly string[] | undefined;

  constructor(tables: Tables) {
    this.#tables = tables;
    this.families = tables.optional("name", readFamilyNames) ?? [];
  }

  get faces(): readonly string[] {
    this.#faces ??= this.#tables.optional("name", readFaceNames) ?? [];
    return this.#faces;
  }
}

/** One face of a font file. */
export class Typeface {
  /** Plain TrueType or OpenType: any WOFF wrapping is off. */
  readonly file: FontFile;
  /** Its place in a collection. */
  readonly index: number;
  readonly tables: Tables;
  readonly unitsPerEm: number;
  readonly names: Names;
  readonly design: Design;
  readonly axes: readonly Axis[];
  readonly hasColor: boolean;
  #characters: CharacterMap | undefined;
  #features: Set<string> | undefined;
  #kerning: Kerning | null | undefined;

  constructor(file: FontFile, index: number, tables: Tables) {
    this.file = file;
    this.index = index;
    this.tables = tables;
    this.hasColor = COLOR_TABLES.some((tag) => tables.has(tag));
    checkTables(tables, this.hasColor);
    this.unitsPerEm = tables.get("head").at(18).uint16();
    if (this.unitsPerEm < 16 || this.unitsPerEm > 16384) {
      throw new FontFault(`its head table gives ${this.unitsPerEm} units per em, outside 16 to 16384`);
    }
    this.names = new FaceNames(tables);
    this.design = tables.optional("OS/2", readDesign) ?? readMacDesign(tables.get("head"));
    this.axes = tables.optional("fvar", readAxes) ?? [];
  }

  axis(tag: string): Axis | undefined {
    return this.axes.find((axis) => axis.tag === tag);
  }

  get characters(): CharacterMap {
    this.#characters ??= this.tables.optional("cmap", readCharacterMap) ?? { glyphOf: () => 0, isLegacy: false };
    return this.#characters;
  }

  covers(codePoint: number): boolean {
    return this.characters.glyphOf(codePoint) !== 0;
  }

  hasFeature(tag: string): boolean {
    this.#features ??= new Set(["GSUB", "GPOS"].flatMap((table) => this.tables.optional(table, readFeatureTags) ?? []));
    return this.#features.has(tag);
  }

  /** Null unless the font kerns by its `kern` table alone. */
  get legacyKerning(): Kerning | null {
    if (this.#kerning === undefined) {
      const { tables } = this;
      const isUsed = tables.has("kern") && !tables.optional("GPOS", readFeatureTags)?.includes("kern");
      this.#kerning = (isUsed && tables.optional("kern", readKerning)) || null;
    }
    return this.#kerning;
  }
}

/** HarfBuzz takes any bytes and draws nothing from bad ones, so faults are found here, where they can be named. */
function checkTables(tables: Tables, hasColor: boolean): void {
  const [head, hhea, maxp] = [tables.get("head").skip(54), tables.get("hhea").skip(36), tables.get("maxp")];
  if (head.at(0).uint16() !== 1 || head.at(12).uint32() !== HEAD_MAGIC)
    throw new FontFault("its head table is damaged");
  if (hhea.at(0).uint16() !== 1) throw new FontFault("its hhea table is damaged");
  const version = maxp.uint32();
  if (version >>> 16 === 1) maxp.at(0).skip(32);
  else if (version !== 0x5000) throw new FontFault("its maxp table is damaged");
  if (maxp.uint16() === 0) throw new FontFault("it has no glyphs");
  const missing = ["cmap", "hmtx", ...(tables.has("glyf") ? ["loca"] : [])].find((tag) => !tables.has(tag));
  if (missing) throw new FontFault(`its ${missing} table is missing`);
  // A font of blank glyphs has a loca table and an empty glyf.
  if (!hasColor && !["loca", "CFF ", "CFF2"].some((tag) => tables.has(tag))) {
    throw new FontFault("it has neither outlines nor colour bitmaps");
  }
}

/** The faces in a file, of which only the small tables are read. Throws an error that names the file and the fault. */
export function describeTypefaces(source: FontFile): Typeface[] {
  return blame(source.name, () => {
    checkFontSize(source.size);
    const isWrapped = ["wOFF", "wOF2"].includes(signatureOf(source));
    const file = isWrapped ? fileOf(source.name, woff().unwrapWoff(source.read(0, source.size))) : source;
    return readFaces(file).map((tables, index) => new Typeface(file, index, tables));
  });
}

/** The faces in a user's bytes, which the caller must not change afterwards. `name` is for errors. */
export function openTypefaces(name: string, bytes: Uint8Array): Typeface[] {
  const typefaces = describeTypefaces(fileOf(name, bytes));
  for (const { tables } of typefaces) blame(name, () => readCharacterMap(tables.get("cmap")));
  return typefaces;
}
