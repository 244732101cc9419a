// WebP's RIFF container (RFC 9649).
import { ByteReader, concat, littleEndian, type Piece } from "../bytes.ts";
import { ImageFault, type Size } from "../raster.ts";

export const FILE_HEADER_BYTES = 12;
/** The flags of the VP8X chunk. */
export const Feature = { ALPHA: 0x10, PROFILE: 0x20 } as const;

export type Chunks = Map<string, Uint8Array>;

/** The chunks up to the first that holds pixels. */
export function readChunks(bytes: Uint8Array, start: number): Chunks {
  const reader = new ByteReader(bytes, start, "little-endian");
  const chunks: Chunks = new Map();
  for (;;) {
    const type = reader.text(4);
    const body = reader.bytes(reader.uint(4));
    if (!chunks.has(type)) chunks.set(type, body);
    if (type === "VP8 " || type === "VP8L" || type === "ANMF") return chunks;
    reader.skip(body.length & 1);
  }
}

/** The size that the compressed picture itself declares. */
export function pictureSize(chunks: Chunks): Size {
  const lossless = chunks.get("VP8L");
  if (lossless) {
    const bits = new ByteReader(lossless, 1, "little-endian").uint(4);
    return { width: (bits & 0x3fff) + 1, height: ((bits >> 14) & 0x3fff) + 1 };
  }
  const lossy = chunks.get("VP8 ");
  if (!lossy) throw new ImageFault("its first frame has no pixel data");
  const reader = new ByteReader(lossy, 6, "little-endian");
  return { width: reader.uint(2) & 0x3fff, height: reader.uint(2) & 0x3fff };
}

function chunk(type: string, body: ArrayLike<number>): Piece[] {
  return [type, littleEndian(body.length, 4), body, body.length & 1 ? [0] : []];
}

/** A still file around the picture in `chunks`. */
export function writeStillFile(chunks: Chunks, icc?: Uint8Array): Uint8Array<ArrayBuffer> {
  const { width, height } = pictureSize(chunks);
  const lossless = chunks.get("VP8L");
  const hasAlpha = lossless ? lossless[4] & 0x10 : chunks.has("ALPH");
  const features = (hasAlpha ? Feature.ALPHA : 0) | (icc ? Feature.PROFILE : 0);
  const picture = [...chunks].filter(([type]) => (lossless ? type === "VP8L" : type === "ALPH" || type === "VP8 "));
  const body = concat([
    "WEBP",
    ...chunk("VP8X", [features, 0, 0, 0, ...littleEndian(width - 1, 3), ...littleEndian(height - 1, 3)]),
    ...(icc ? chunk("ICCP", icc) : []),
    ...picture.flatMap(([type, bytes]) => chunk(type, bytes)),
  ]);
  return concat(["RIFF", littleEndian(body.length, 4), body]);
}
