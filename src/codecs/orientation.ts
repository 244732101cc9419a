import { ByteReader, hasText } from "./bytes.ts";
import { pixelWords, type Raster, unlessDamaged } from "./raster.ts";

const ORIENTATION_TAG = 0x0112;
const SHORT_TYPE = 3;
/** Turning an image a square at a time keeps both its rows and its columns in cache. */
const TILE = 32;

/** EXIF's orientation, from 1 (upright) to 8, out of the first directory of its TIFF structure. */
function readOrientation(exif: Uint8Array): number {
  const reader = new ByteReader(exif, 4, hasText(exif, 0, "II") ? "little-endian" : "big-endian");
  reader.position = reader.uint(4);
  for (let left = reader.uint(2); left > 0; left--) {
    const [tag, type, count, value] = [reader.uint(2), reader.uint(2), reader.uint(4), reader.uint(2)];
    if (tag === ORIENTATION_TAG && type === SHORT_TYPE && count === 1) return value;
    reader.skip(2);
  }
  return 1;
}

/** Turns and mirrors the stored pixels as their EXIF data says. */
export function orientedByExif(stored: Raster, exif: Uint8Array | undefined): Raster {
  const orientation = (exif && unlessDamaged(() => readOrientation(exif))) ?? 1;
  if (orientation < 2 || orientation > 8) return stored;

  const isTransposed = orientation >= 5;
  const column = [2, 3, 7, 8].includes(orientation) ? -1 : 1;
  const row = [3, 4, 6, 7].includes(orientation) ? -stored.width : stored.width;
  const origin = (column < 0 ? stored.width - 1 : 0) + (row < 0 ? (stored.height - 1) * stored.width : 0);
  const [width, height] = isTransposed ? [stored.height, stored.width] : [stored.width, stored.height];
  const [across, down] = isTransposed ? [row, column] : [column, row];

  const data = new Uint8Array(stored.data.length);
  const [from, to] = [pixelWords(stored.data), pixelWords(data)];
  for (let top = 0; top < height; top += TILE) {
    const bottom = Math.min(top + TILE, height);
    for (let left = 0; left < width; left += TILE) {
      const right = Math.min(left + TILE, width);
      for (let y = top; y < bottom; y++) {
        for (let x = left, at = origin + y * down + x * across; x < right; x++, at += across)
          to[y * width + x] = from[at];
      }
    }
  }
  return { ...stored, width, height, data };
}
