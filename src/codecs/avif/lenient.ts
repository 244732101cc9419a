// Our build of libavif makes two checks that browsers turn off: it wants a `pixi` property, which libheif left out
// until 1.12, and it refuses a `clap` that it finds odd. So such a file is given a `meta` box that passes them.
import { bigEndian, concat, type Piece } from "../bytes.ts";
import { unlessDamaged } from "../raster.ts";
import { type Box, boxesIn, metaOf, readAssociations } from "./container.ts";

const BOX_HEADER_BYTES = 8;
const [HIGH_DEPTH, TWELVE_BITS, MONOCHROME] = [0x40, 0x20, 0x10];

function box(type: string, ...pieces: Piece[]): Uint8Array {
  const body = concat(pieces);
  return concat([bigEndian(BOX_HEADER_BYTES + body.length, 4), type, body]);
}

const copied = ({ type, body }: Box): Uint8Array => box(type, body);

/** The depth of each channel, as an `av1C` property has it. */
function pixelInformation(configuration: Uint8Array): Box {
  const flags = configuration[2];
  const depth = flags & TWELVE_BITS ? 12 : flags & HIGH_DEPTH ? 10 : 8;
  const channels = flags & MONOCHROME ? [1, depth] : [3, depth, depth, depth];
  return { type: "pixi", body: Uint8Array.of(0, 0, 0, 0, ...channels) };
}

/** Nothing if the file's own properties will do. */
function mendedProperties(file: Uint8Array): Uint8Array | undefined {
  const { properties, items } = readAssociations(file);
  // A grid has the configuration of its tiles.
  const commonConfiguration = properties.find(({ type }) => type === "av1C");
  let isChanged = false;
  const entries = [...items].map(([id, all]) => {
    const kept = all.filter(({ number }) => properties[number - 1]?.type !== "clap");
    const own = (wanted: string) => kept.map(({ number }) => properties[number - 1]).find((it) => it?.type === wanted);
    const configuration = own("av1C") ?? (own("ispe") && commonConfiguration);
    isChanged ||= kept.length < all.length;
    if (configuration && !own("pixi")) {
      kept.push({ number: properties.push(pixelInformation(configuration.body)), isEssential: false });
      isChanged = true;
    }
    const numbers = kept.flatMap(({ number, isEssential }) => bigEndian(number | (isEssential ? 0x8000 : 0), 2));
    return [...bigEndian(id, 4), kept.length, ...numbers];
  });
  if (!isChanged) return undefined;
  const associations = box("ipma", [1, 0, 0, 1], bigEndian(entries.length, 4), concat(entries));
  return box("iprp", box("ipco", concat(properties.map(copied))), associations);
}

/** Items are found by their offsets in the file, so the new box goes at its end, and the old one becomes free space. */
export function forStrictReader(file: Uint8Array): Uint8Array {
  const properties = mendedProperties(file);
  if (!properties) return file;
  const others = [...boxesIn(metaOf(file))].filter(({ type }) => type !== "iprp");
  const meta = box("meta", [0, 0, 0, 0], concat(others.map(copied)), properties);
  const mended = concat([file, meta]);
  let end = 0;
  unlessDamaged(() => {
    for (const { type, body } of boxesIn(file)) {
      const start = end;
      end = body.byteOffset - file.byteOffset + body.length;
      if (type === "meta") mended.set(concat(["free"]), start + 4);
      // A size of 0 means "to the end of the file", which has moved.
      if (!file.subarray(start, start + 4).some(Boolean)) mended.set(bigEndian(end - start, 4), start);
    }
  });
  mended.set(meta, end);
  return mended.subarray(0, end + meta.length);
}
