import { ByteReader, hasText } from "./bytes.ts";
import { pixelWords, type Raster, type RasterSink, unlessDamaged } from "./raster.ts";

const ORIENTATION_TAG = 0x0112;
const SHORT_TYPE = 3;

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

/** How stored pixels lie in the upright image. The mirrorings are of the stored axes, and come first. */
export interface Turn {
  readonly mirrorsX: boolean;
  readonly mirrorsY: boolean;
  readonly isTransposed: boolean;
}

/** `data` has room for the result. */
function turned(stored: Raster, { mirrorsX, mirrorsY, isTransposed }: Turn, data: Uint8Array): Raster {
  const [column, row] = [mirrorsX ? -1 : 1, mirrorsY ? -stored.width : stored.width];
  const origin = (mirrorsX ? stored.width - 1 : 0) + (mirrorsY ? (stored.height - 1) * stored.width : 0);
  const [width, height] = isTransposed ? [stored.height, stored.width] : [stored.width, stored.height];
  const [across, down] = isTransposed ? [row, column] : [column, row];
  const [from, to] = [pixelWords(stored.data), pixelWords(data)];
  for (let y = 0, i = 0; y < height; y++) {
    for (let at = origin + y * down, end = i + width; i < end; at += across) to[i++] = from[at];
  }
  return { width, height, data };
}

export function turnOfExif(exif: Uint8Array | undefined): Turn {
  const orientation = (exif && unlessDamaged(() => readOrientation(exif))) ?? 1;
  return {
    mirrorsX: [2, 3, 7, 8].includes(orientation),
    mirrorsY: [3, 4, 6, 7].includes(orientation),
    isTransposed: orientation >= 5 && orientation <= 8,
  };
}

/** A sink that turns and mirrors what it is given, as the EXIF data says, and passes it on. */
export function orientedByExif(sink: RasterSink, exif: Uint8Array | undefined): RasterSink {
  const turn = turnOfExif(exif);
  return !Object.values(turn).includes(true) || sink.acceptsTurn?.() === false ? sink : turnedSink(sink, turn);
}

export function turnedSink(sink: RasterSink, turn: Turn): RasterSink {
  if (!turn.mirrorsX && !turn.mirrorsY && !turn.isTransposed) return sink;
  return ({ width, height, profile }) => {
    const write = sink(turn.isTransposed ? { width: height, height: width, profile } : { width, height, profile });
    let room = new Uint8Array();
    return (part, x, y) => {
      if (room.length !== part.data.length) room = new Uint8Array(part.data.length);
      const left = turn.mirrorsX ? width - x - part.width : x;
      const top = turn.mirrorsY ? height - y - part.height : y;
      write(turned(part, turn, room), turn.isTransposed ? top : left, turn.isTransposed ? left : top);
    };
  };
}
