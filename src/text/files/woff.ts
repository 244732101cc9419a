// WOFF 1.0 and 2.0 (W3C) to the plain font inside.
import { platform } from "../../platform/index.ts";
import { checkFontSize, FontFault, Reader } from "./reader.ts";
import { COLLECTION, checkFaceCount, type FaceTables, nameOf, type Table, writeSfnt } from "./sfnt.ts";
import { readShortCount, restoreGlyphs, restoreMetrics } from "./woff2-transforms.ts";

/** The tags that WOFF2 stores as an index, four characters each. */
const KNOWN_TAGS =
  "cmapheadhheahmtxmaxpnameOS/2postcvt fpgmglyflocaprepCFF VORGEBDTEBLCgasphdmxkernLTSHPCLTVDMXvheavmtxBASEGDEFGPOS" +
  "GSUBEBSCJSTFMATHCBDTCBLCCOLRCPALSVG sbixacntavarbdatblocbslncvarfdscfeatfmtxfvargvarhstyjustlcarmortmorxopbdprop" +
  "trakZapfSilfGlatGlocFeatSill";
const TAG_FOLLOWS = 63;
const ZLIB_HEADER_SIZE = 2;
/** Far above any real font, which has a few dozen. */
const MAX_TABLES_PER_FACE = 1024;

interface Woff2Table extends Table {
  readonly length: number;
  isTransformed: boolean;
}

export function unwrapWoff(bytes: Uint8Array): Uint8Array {
  const file = new Reader(bytes, "the WOFF file");
  const isVersion2 = file.tag() === "wOF2";
  const flavor = file.tag();
  const length = file.uint32();
  if (length > bytes.length) throw new FontFault(`it is truncated: ${bytes.length} of ${length} bytes are there`);
  const count = file.uint16();
  if (isVersion2) return writeSfnt(readVersion2(file, flavor, count));
  return writeSfnt([{ flavor, tables: readVersion1(file.at(44), count) }]);
}

function decompress(format: "zlib" | "brotli", packed: Uint8Array, length: number, what: string): Uint8Array {
  try {
    const room = Math.max(length, 1);
    const bytes =
      format === "zlib"
        ? platform.inflate(packed.subarray(ZLIB_HEADER_SIZE), room, room)
        : platform.decompressBrotli(packed, room);
    if (bytes.length !== length) throw new Error(`${bytes.length} bytes instead of ${length}`);
    return bytes;
  } catch (error) {
    throw new FontFault(`${what} does not decompress (${(error as Error).message})`);
  }
}

function readVersion1(file: Reader, count: number): Table[] {
  const entries = file.list(count, () => {
    const tag = file.tag();
    const packed = file.at(file.uint32()).take(file.uint32());
    const length = file.uint32();
    file.skip(4);
    return { tag, packed, length };
  });
  checkFontSize(entries.reduce((sum, { packed, length }) => sum + Math.max(length, packed.length), 0));
  return entries.map(({ tag, packed, length }) => ({
    tag,
    data: packed.length === length ? packed : decompress("zlib", packed, length, nameOf(tag)),
  }));
}

function readVersion2(header: Reader, flavor: string, count: number): FaceTables[] {
  const packedLength = header.at(20).uint32();
  const file = header.at(48);
  const tables = file.list(count, () => readEntry(file));
  const faces = flavor === COLLECTION ? readCollection(file, tables) : [{ flavor, tables }];
  const length = tables.reduce((sum, table) => sum + table.length, 0);
  checkFontSize(length);
  const data = new Reader(decompress("brotli", file.take(packedLength), length, "its data"), "its data");
  for (const table of tables) table.data = data.take(table.length);
  for (const face of faces) undoTransforms(face.tables);
  return faces;
}

function readEntry(file: Reader): Woff2Table {
  const flags = file.uint8();
  const index = flags & 63;
  const tag = index === TAG_FOLLOWS ? file.tag() : KNOWN_TAGS.slice(4 * index, 4 * index + 4);
  const version = flags >> 6;
  const isTransformed = version !== (tag === "glyf" || tag === "loca" ? 3 : 0);
  const plainLength = readBase128(file);
  return { tag, isTransformed, length: isTransformed ? readBase128(file) : plainLength, data: new Uint8Array(0) };
}

function readBase128(file: Reader): number {
  let value = 0;
  for (let i = 0; i < 5; i++) {
    const byte = file.uint8();
    value = value * 128 + (byte & 127);
    if (byte < 128) return value;
  }
  throw new FontFault("its table directory is damaged");
}

function readCollection(file: Reader, tables: Woff2Table[]): { flavor: string; tables: Woff2Table[] }[] {
  const faceCount = readShortCount(file.skip(4));
  checkFaceCount(faceCount);
  return file.list(faceCount, () => {
    const count = readShortCount(file);
    const flavor = file.tag();
    const own = file.list(count, () => tables[readShortCount(file)]);
    if (count > MAX_TABLES_PER_FACE || !own.every(Boolean)) throw new FontFault("its list of faces is damaged");
    return { flavor, tables: own };
  });
}

function undoTransforms(tables: Woff2Table[]): void {
  const find = (tag: string): Woff2Table => {
    const table = tables.find((table) => table.tag === tag);
    if (!table) throw new FontFault(`${nameOf(tag)} is missing`);
    return table;
  };
  const read = (tag: string): Reader => new Reader(find(tag).data, nameOf(tag));
  const isTransformed = (tag: string): boolean => tables.some((table) => table.tag === tag && table.isTransformed);
  const restore = (tag: string, data: Uint8Array): unknown => Object.assign(find(tag), { data, isTransformed: false });
  const hasLongOffsets = (): boolean => read("head").at(50).uint16() !== 0;

  if (isTransformed("glyf")) {
    const { glyf, loca } = restoreGlyphs(read("glyf"), hasLongOffsets());
    restore("glyf", glyf);
    restore("loca", loca);
  }
  if (isTransformed("hmtx")) {
    const counts = { glyphs: read("maxp").at(4).uint16(), advances: read("hhea").at(34).uint16() };
    restore("hmtx", restoreMetrics(read("hmtx"), counts, read("glyf"), read("loca"), hasLongOffsets()));
  }
  const unknown = tables.find((table) => table.isTransformed);
  if (unknown) throw new FontFault(`${nameOf(unknown.tag)} has an unknown transform`);
}
