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
function* boxesIn(bytes: Uint8Array | undefined, start = 0): Generator<Box> {
  if (!bytes) return;
  for (const reader = new ByteReader(bytes, start); reader.remaining > 0; ) {
    const [size, type] = [reader.uint(4), reader.text(4)];
    const length = size === 0 ? reader.remaining : size === 1 ? reader.uint(8) - 16 : size - 8;
    yield { type, body: reader.bytes(length) };
  }
}

function findBox(boxes: Iterable<Box>, type: string): Uint8Array | undefined {
  for (const box of boxes) if (box.type === type) return box.body;
  return undefined;
}

/** The numbers, counted from 1, of the properties that an `ipma` box gives an item. */
function propertyNumbers(associations: Uint8Array, item: number): number[] {
  const reader = new ByteReader(associations);
  const [idBytes, numberBytes] = [reader.uint(1) === 0 ? 2 : 4, reader.uint(3) & 1 ? 2 : 1];
  const withoutEssentialBit = (value: number): number => value % 2 ** (8 * numberBytes - 1);
  for (let left = reader.uint(4); left > 0; left--) {
    const id = reader.uint(idBytes);
    const numbers = Array.from({ length: reader.uint(1) }, () => withoutEssentialBit(reader.uint(numberBytes)));
    if (id === item) return numbers;
  }
  return [];
}

/** The properties of the file's main picture, in the order that they apply. An animation may have none. */
export function readProperties(file: Uint8Array): Box[] {
  const meta = findBox(boxesIn(file), "meta");
  const [primary, lists] = ["pitm", "iprp"].map((type) => findBox(boxesIn(meta, FULL_BOX_BYTES), type));
  if (!primary) return [];
  const item = new ByteReader(primary, FULL_BOX_BYTES).uint(primary[0] === 0 ? 2 : 4);
  const all = [...boxesIn(findBox(boxesIn(lists), "ipco"))];
  const numbers = [...boxesIn(lists)].flatMap(({ type, body }) => (type === "ipma" ? propertyNumbers(body, item) : []));
  return numbers.flatMap((number) => all[number - 1] ?? []);
}

/** The `tkhd` box of each track of an animation. */
export function readTrackHeaders(file: Uint8Array): Uint8Array[] {
  const tracks = [...boxesIn(findBox(boxesIn(file), "moov"))].filter(({ type }) => type === "trak");
  return tracks.flatMap(({ body }) => findBox(boxesIn(body), "tkhd") ?? []);
}

/** What follows the tag of a `colr` property: "nclx" has code points, and "prof" and "rICC" an ICC profile. */
export function findColors(properties: readonly Box[], ...tags: string[]): Uint8Array | undefined {
  const box = properties.find(({ type, body }) => type === "colr" && tags.includes(new ByteReader(body).text(4)));
  return box?.body.subarray(4);
}
