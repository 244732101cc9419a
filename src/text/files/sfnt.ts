// The container of TrueType and OpenType fonts: a directory of tables for each face.
import type { FontFile } from "../../platform/fonts.ts";
import { MAX_COLLECTION_FACES } from "../limits.ts";
import { FontFault, Reader } from "./reader.ts";
import { Writer } from "./writer.ts";

export const COLLECTION = "ttcf";
const FLAVORS = ["\0\x01\0\0", "OTTO", "true"];
const HEADER_SIZE = 12;
const RECORD_SIZE = 16;

export function fileOf(name: string, bytes: Uint8Array): FontFile {
  return { name, size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
}

function readPart(file: FontFile, offset: number, length: number, what: string): Reader {
  if (offset + length > file.size) throw new FontFault(`it is truncated: ${what} runs past the end`);
  return new Reader(file.read(offset, length), what);
}

export function signatureOf(file: FontFile): string {
  if (file.size === 0) throw new FontFault("it is empty");
  return readPart(file, 0, 4, "its header").tag();
}

export function checkFaceCount(count: number): void {
  if (count >= 1 && count <= MAX_COLLECTION_FACES) return;
  throw new FontFault(`it claims ${count} faces, where a collection may have 1 to ${MAX_COLLECTION_FACES}`);
}

/** The tables of one face. */
export class Tables {
  readonly #file: FontFile;
  readonly #places = new Map<string, { offset: number; length: number; record: number }>();

  constructor(file: FontFile, start: number) {
    this.#file = file;
    const header = readPart(file, start, HEADER_SIZE, "its header");
    if (!FLAVORS.includes(header.tag())) throw new FontFault("it is not a TTF, OTF, TTC, WOFF or WOFF2 file");
    const count = header.uint16();
    const directory = readPart(file, start + HEADER_SIZE, count * RECORD_SIZE, "its table directory");
    for (let i = 0; i < count; i++) {
      const tag = directory.tag();
      const offset = directory.skip(4).uint32();
      const length = directory.uint32();
      if (offset + length > file.size) throw new FontFault(`it is truncated: ${nameOf(tag)} runs past the end`);
      if (length > 0) this.#places.set(tag, { offset, length, record: start + HEADER_SIZE + i * RECORD_SIZE });
    }
  }

  has(tag: string): boolean {
    return this.#places.has(tag);
  }

  get(tag: string): Reader {
    return this.part(tag, 0, this.#places.get(tag)?.length ?? 0);
  }

  /** For tables too large to read whole. */
  part(tag: string, offset: number, length: number): Reader {
    const place = this.#places.get(tag);
    if (!place) throw new FontFault(`${nameOf(tag)} is missing`);
    if (offset + length > place.length) throw new FontFault(`${nameOf(tag)} is cut short`);
    return new Reader(this.#file.read(place.offset + offset, length), nameOf(tag));
  }

  /** A copy of the file, with new content at its end for a table that this face has. */
  withTable(bytes: Uint8Array, tag: string, data: Uint8Array): Uint8Array {
    const start = bytes.length + (-bytes.length & 3);
    const copy = new Uint8Array(start + data.length);
    copy.set(bytes);
    copy.set(data, start);
    const { record } = this.#places.get(tag) as { record: number };
    copy.set(new Writer(8).uint32(start).uint32(data.length).bytes, record + 8);
    return copy;
  }

  /** What `read` makes of a table that a font can do without; undefined if it is absent or damaged. */
  optional<T>(tag: string, read: (table: Reader) => T): T | undefined {
    try {
      return this.has(tag) ? read(this.get(tag)) : undefined;
    } catch (error) {
      if (error instanceof FontFault) return undefined;
      throw error;
    }
  }
}

export const nameOf = (tag: string): string => `its ${tag.replace(/[^ -~]/g, "?").trim()} table`;

/** The tables of each face in a file. */
export function readFaces(file: FontFile): Tables[] {
  if (signatureOf(file) !== COLLECTION) return [new Tables(file, 0)];
  const count = readPart(file, 8, 4, "its header").uint32();
  checkFaceCount(count);
  const starts = readPart(file, HEADER_SIZE, 4 * count, "its list of faces");
  return starts.list(count, () => new Tables(file, starts.uint32()));
}

export interface Table {
  readonly tag: string;
  data: Uint8Array;
}

export interface FaceTables {
  readonly flavor: string;
  readonly tables: readonly Table[];
}

/** Packs one face as a font, or several as a collection that holds shared tables once. Checksums are left at 0. */
export function writeSfnt(faces: readonly FaceTables[]): Uint8Array {
  const directorySize = (face: FaceTables): number => HEADER_SIZE + RECORD_SIZE * face.tables.length;
  let end = faces.length > 1 ? HEADER_SIZE + 4 * faces.length : 0;
  const reserve = (length: number): number => {
    const start = end;
    end += length + (-length & 3);
    return start;
  };
  const starts = faces.map((face) => reserve(directorySize(face)));
  const distinct = [...new Set(faces.flatMap((face) => face.tables))];
  const offsets = new Map(distinct.map((table) => [table, reserve(table.data.length)]));

  const file = new Writer(end);
  if (faces.length > 1) {
    file.tag(COLLECTION).uint32(0x10000).uint32(faces.length);
    for (const start of starts) file.uint32(start);
  }
  for (const { flavor, tables } of faces) {
    const levels = 31 - Math.clz32(tables.length);
    const searchRange = RECORD_SIZE << levels;
    file.tag(flavor).uint16(tables.length).uint16(searchRange).uint16(levels);
    file.uint16(tables.length * RECORD_SIZE - searchRange);
    for (const table of tables.toSorted((a, b) => (a.tag < b.tag ? -1 : 1))) {
      const offset = offsets.get(table) as number;
      file.tag(table.tag).uint32(0).uint32(offset).uint32(table.data.length);
    }
  }
  for (const { data } of distinct) file.append(data).align();
  return file.bytes;
}
