// Icons and cursors: a directory of one picture at several sizes, each a PNG file or a bitmap.
import { ByteReader } from "./bytes.ts";
import { ImageFault } from "./raster.ts";

const CURSOR = 2;

/** The bytes from the start of the largest picture, and among those the deepest, as Chromium chooses. */
export function bestIcon(file: Uint8Array): Uint8Array {
  const reader = new ByteReader(file, 2, "little-endian");
  const [type, count] = [reader.uint(2), reader.uint(2)];
  if (count === 0) throw new ImageFault("it has no picture");
  const entries = Array.from({ length: count }, () => {
    const [width, height, colors, , , bits, , offset] = [1, 1, 1, 1, 2, 2, 4, 4].map((size) => reader.uint(size));
    // A cursor has its hot spot in place of the depth.
    const depth = (type !== CURSOR && bits) || 32 - Math.clz32((colors || 256) - 1);
    return { area: (width || 256) * (height || 256), depth, offset };
  });
  const [{ offset }] = entries.sort((a, b) => b.area - a.area || b.depth - a.depth);
  if (offset < reader.position) throw new ImageFault("a picture overlaps its directory");
  return file.subarray(offset);
}
