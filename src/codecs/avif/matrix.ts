// When libavif cannot turn a picture's samples into RGB, our build of it hands back whatever was in memory. So the
// matrix is checked first: in the container, and in the AV1 sequence header, which counts if the container names none.
import { ByteReader } from "../bytes.ts";
import { ImageFault, unlessDamaged } from "../raster.ts";
import { type Box, boxAt, boxesIn, FULL_BOX_BYTES, findColors, metaOf, primaryItem, readTracks } from "./container.ts";
import { readSequenceColors } from "./sequence-header.ts";

/** The code points of ITU-T H.273. */
const [IDENTITY, YCGCO] = [0, 8];
const CONVERTIBLE = [IDENTITY, 1, 2, 4, 5, 6, 7, YCGCO, 9, 12];
/** What comes before the boxes in a track's description of its samples. */
const SAMPLE_ENTRY_BYTES = 78;

/** A grid stands for its first tile. */
function codedItem(file: Uint8Array, item: number): number {
  const references = boxAt(metaOf(file), "iref");
  const idBytes = references?.[0] === 0 ? 2 : 4;
  for (const { type, body } of boxesIn(references, FULL_BOX_BYTES)) {
    const reader = new ByteReader(body);
    if (type === "dimg" && reader.uint(idBytes) === item && reader.uint(2) > 0) return reader.uint(idBytes);
  }
  return item;
}

/** From the start of an item's first extent. */
function itemData(file: Uint8Array, item: number): Uint8Array | undefined {
  const reader = new ByteReader(boxAt(metaOf(file), "iloc") ?? new Uint8Array());
  const [version, , , , sizes, moreSizes] = reader.bytes(6);
  const idBytes = version < 2 ? 2 : 4;
  const [offsetBytes, lengthBytes, indexBytes] = [sizes >> 4, sizes & 15, version > 0 ? moreSizes & 15 : 0];
  for (let left = reader.uint(idBytes); left > 0; left--) {
    const id = reader.uint(idBytes);
    const source = version > 0 && (reader.uint(2) & 15) === 1 ? boxAt(metaOf(file), "idat") : file;
    const [, base, extents] = [reader.uint(2), reader.uint(moreSizes >> 4), reader.uint(2)];
    if (id === item) return source?.subarray(base + [reader.uint(indexBytes), reader.uint(offsetBytes)][1]);
    reader.skip(extents * (indexBytes + offsetBytes + lengthBytes));
  }
  return undefined;
}

function check(properties: readonly Box[], data: Uint8Array | undefined): void {
  const named = findColors(properties, "nclx");
  const coded = data && unlessDamaged(() => readSequenceColors(data));
  const matrix = named ? new ByteReader(named, 4).uint(2) : coded?.matrix;
  if (matrix === undefined) return;
  const refuse = (why: string): never => {
    throw new ImageFault(`its colours cannot be converted: they have matrix ${matrix}${why}`);
  };
  if (!CONVERTIBLE.includes(matrix)) refuse("");
  if (matrix === IDENTITY && coded?.isSubsampled) refuse(" and are subsampled");
  if (matrix === YCGCO && (coded?.isFullRange === false || (named && named[6] < 0x80))) refuse(" and a limited range");
}

/** Of the main picture, whose `properties` are given, and of each track. */
export function checkMatrices(file: Uint8Array, properties: readonly Box[]): void {
  const primary = primaryItem(file);
  if (primary !== undefined) check(properties, itemData(file, codedItem(file, primary)));
  for (const track of unlessDamaged(() => readTracks(file)) ?? []) {
    const samples = boxAt(track, "mdia", "minf", "stbl");
    const entry = boxAt(boxAt(samples, "stsd")?.subarray(FULL_BOX_BYTES + 4), "av01");
    const [short, long] = [boxAt(samples, "stco"), boxAt(samples, "co64")];
    const offsets = short ?? long;
    if (!entry || !offsets) continue;
    const start = new ByteReader(offsets, FULL_BOX_BYTES + 4).uint(short ? 4 : 8);
    check(unlessDamaged(() => [...boxesIn(entry, SAMPLE_ENTRY_BYTES)]) ?? [], file.subarray(start));
  }
}
