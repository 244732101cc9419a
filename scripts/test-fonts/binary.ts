// Just enough to write the tables and containers that opentype.js does not.
import { brotliCompressSync, deflateSync } from "node:zlib";
import { bigEndian } from "../../src/codecs/bytes.ts";
import { Reader } from "../../src/text/files/reader.ts";
import type { FaceTables, Table } from "../../src/text/files/sfnt.ts";

export type Bytes = number[];

/** A field that holds the distance from the start of its structure to `target`. */
interface Offset {
  readonly size: number;
  readonly target: Bytes;
}

export const u8 = (...values: number[]): Bytes => values.flatMap((value) => bigEndian(value, 1));
export const u16 = (...values: number[]): Bytes => values.flatMap((value) => bigEndian(value, 2));
export const u32 = (...values: number[]): Bytes => values.flatMap((value) => bigEndian(value, 4));
export const f2dot14 = (...values: number[]): Bytes => u16(...values.map((value) => Math.round(value * 2 ** 14)));
export const tag = (text: string): Bytes => [...Buffer.from(text, "latin1")];
export const offset = (size: 2 | 3 | 4, target: Bytes): Offset => ({ size, target });

/** The fields in turn, and then whatever they point to. */
export function struct(...fields: (Bytes | Offset)[]): Bytes {
  let end = fields.reduce((sum, field) => sum + (Array.isArray(field) ? field.length : field.size), 0);
  const own = fields.flatMap((field) => {
    if (Array.isArray(field)) return field;
    end += field.target.length;
    return bigEndian(end - field.target.length, field.size);
  });
  return own.concat(...fields.map((field) => (Array.isArray(field) ? [] : field.target)));
}

export function readTables(font: Uint8Array): FaceTables {
  const file = new Reader(font, "the font");
  const flavor = file.tag();
  const directory = file.at(12);
  const tables = directory.list(file.uint16(), (): Table => {
    const tag = directory.tag();
    return { tag, data: Uint8Array.from(file.at(directory.skip(4).uint32()).take(directory.uint32())) };
  });
  return { flavor, tables };
}

/** Adds, replaces or, given null, removes tables. */
export function withTables({ flavor, tables }: FaceTables, changes: Record<string, Bytes | null>): FaceTables {
  const added = Object.entries(changes).flatMap(([tag, bytes]) => (bytes ? { tag, data: Uint8Array.from(bytes) } : []));
  const all = [...tables.filter(({ tag }) => !(tag in changes)), ...added];
  return { flavor, tables: all.sort((a, b) => (a.tag < b.tag ? -1 : 1)) };
}

const padded = (bytes: Iterable<number>): Bytes => {
  const all = [...bytes];
  return all.concat(Array(-all.length & 3).fill(0));
};
const plainSize = (tables: readonly Table[]): number =>
  tables.reduce((sum, { data }) => sum + 16 + padded(data).length, 12);
const withLength = (file: Bytes): Uint8Array => Uint8Array.from(file.toSpliced(8, 4, ...u32(file.length)));

export function toWoff({ flavor, tables }: FaceTables): Uint8Array {
  const header = struct(
    tag("wOFF"),
    tag(flavor),
    u32(0),
    u16(tables.length, 0),
    u32(plainSize(tables), 0, 0, 0, 0, 0, 0),
  );
  const entries = tables.flatMap(({ tag: name, data }) => {
    const packed = [deflateSync(data), data].reduce((a, b) => (a.length < b.length ? a : b));
    return [tag(name), offset(4, padded(packed)), u32(packed.length, data.length, 0)];
  });
  return withLength(struct(header, ...entries));
}

const base128 = (value: number, more = 0): Bytes => [
  ...(value > 127 ? base128(value >> 7, 128) : []),
  (value & 127) | more,
];

/** A table as it is stored. One that is already transformed gives the transform's version. */
export type Woff2Table = Table & { readonly version?: number };

/** Several faces make a collection. */
export function toWoff2(...faces: { flavor: string; tables: readonly Woff2Table[] }[]): Uint8Array {
  const tables = [...new Set(faces.flatMap((face) => face.tables))];
  const packed = brotliCompressSync(Buffer.concat(tables.map(({ data }) => data)));
  const directory = tables.flatMap(({ tag: name, data, version }) => {
    const flags = 63 | ((version ?? (name === "glyf" || name === "loca" ? 3 : 0)) << 6);
    return [flags, ...tag(name), ...base128(data.length), ...(version === undefined ? [] : base128(data.length))];
  });
  const lists = faces.map((face) =>
    struct(u8(face.tables.length), tag(face.flavor), u8(...face.tables.map((table) => tables.indexOf(table)))),
  );
  const collection = faces.length > 1 ? struct(u32(0x10000), u8(faces.length), ...lists) : [];
  const flavor = faces.length > 1 ? "ttcf" : faces[0].flavor;
  const sizes = u32(plainSize(tables), packed.length, 0, 0, 0, 0, 0, 0);
  const header = struct(tag("wOF2"), tag(flavor), u32(0), u16(tables.length, 0), sizes);
  return withLength(padded([...header, ...directory, ...collection, ...packed]));
}
