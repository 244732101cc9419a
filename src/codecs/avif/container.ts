// The boxes of HEIF (ISO/IEC 23008-12) that describe a picture. libavif reads them too, but tells us only the pixels.
import { ByteReader } from "../bytes.ts";

/** A version and flags. */
export const FULL_BOX_BYTES = 4;

export interface Box {
  readonly type: string;
  /** A view of the file. */
  readonly body: Uint8Array;
}

/** Lazy, so that what follows the box that is wanted may be damaged. */
export function* boxesIn(bytes: Uint8Array | undefined, start = 0): Generator<Box> {
  if (!bytes) return;
  for (const reader = new ByteReader(bytes, start); reader.remaining > 0; ) {
    const [size, type] = [reader.uint(4), reader.text(4)];
    const length = size === 0 ? reader.remaining : size === 1 ? reader.uint(8) - 16 : size - 8;
    yield { type, body: reader.bytes(length) };
  }
}

export function findBox(boxes: Iterable<Box>, type: string): Uint8Array | undefined {
  for (const box of boxes) if (box.type === type) return box.body;
  return undefined;
}

/** The body of the first box along a path of types. */
export const boxAt = (bytes: Uint8Array | undefined, ...path: string[]): Uint8Array | undefined =>
  path.reduce((parent, type) => findBox(boxesIn(parent), type), bytes);

/** The boxes inside `meta`, which describe the items: pictures, their tiles and their alpha. */
export const metaOf = (file: Uint8Array): Uint8Array | undefined => boxAt(file, "meta")?.subarray(FULL_BOX_BYTES);

export interface Association {
  /** Counted from 1. */
  readonly number: number;
  readonly isEssential: boolean;
}

/** All the properties, and by item those that apply to it, in order. */
export function readAssociations(file: Uint8Array): { properties: Box[]; items: Map<number, Association[]> } {
  const lists = boxAt(metaOf(file), "iprp");
  const items = new Map<number, Association[]>();
  for (const { type, body } of boxesIn(lists)) {
    if (type !== "ipma") continue;
    const reader = new ByteReader(body);
    const [idBytes, numberBytes] = [reader.uint(1) === 0 ? 2 : 4, reader.uint(3) & 1 ? 2 : 1];
    const essential = 1 << (8 * numberBytes - 1);
    for (let left = reader.uint(4); left > 0; left--) {
      const id = reader.uint(idBytes);
      const entries = Array.from({ length: reader.uint(1) }, () => reader.uint(numberBytes));
      const own = entries.map((entry) => ({ number: entry % essential, isEssential: entry >= essential }));
      items.set(id, [...(items.get(id) ?? []), ...own]);
    }
  }
  return { properties: [...boxesIn(boxAt(lists, "ipco"))], items };
}

export function primaryItem(file: Uint8Array): number | undefined {
  const primary = boxAt(metaOf(file), "pitm");
  return primary && new ByteReader(primary, FULL_BOX_BYTES).uint(primary[0] === 0 ? 2 : 4);
}

/** The properties of the file's main picture, in the order that they apply. An animation may have none. */
export function readProperties(file: Uint8Array): Box[] {
  const { properties, items } = readAssociations(file);
  return (items.get(primaryItem(file) ?? -1) ?? []).flatMap(({ number }) => properties[number - 1] ?? []);
}

/** The body of each track of an animation. */
export const readTracks = (file: Uint8Array): Uint8Array[] =>
  [...boxesIn(boxAt(file, "moov"))].flatMap(({ type, body }) => (type === "trak" ? [body] : []));

/** What follows the tag of a `colr` property: "nclx" has code points, and "prof" and "rICC" an ICC profile. */
export function findColors(properties: readonly Box[], ...tags: string[]): Uint8Array | undefined {
  const box = properties.find(({ type, body }) => type === "colr" && tags.includes(new ByteReader(body).text(4)));
  return box?.body.subarray(4);
}
