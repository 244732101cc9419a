// WebP's RIFF container (RFC 9649).
import { ByteReader, concat, littleEndian, type Piece } from "../bytes.ts";
import { ImageFault, type Size } from "../raster.ts";

export const FILE_HEADER_BYTES = 12;
/** The flags of the VP8X chunk. */
export const Feature = { ANIMATION: 0x02, ALPHA: 0x10, PROFILE: 0x20 } as const;

/** What comes before the chunks of a frame, and the flags at its end. */
export const FRAME_HEADER_BYTES = 16;
export const FrameFlag = { CLEARED_AFTERWARDS: 1, NOT_BLENDED: 2 } as const;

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
  if (!lossy) throw new ImageFault("a frame has no pixel data");
  const reader = new ByteReader(lossy, 6, "little-endian");
  return { width: reader.uint(2) & 0x3fff, height: reader.uint(2) & 0x3fff };
}

export function chunk(type: string, ...pieces: Piece[]): Piece[] {
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  return [type, littleEndian(length, 4), ...pieces, length & 1 ? [0] : []];
}

export const sizeFields = ({ width, height }: Size): number[] => [
  ...littleEndian(width - 1, 3),
  ...littleEndian(height - 1, 3),
];

export const hasAlpha = (chunks: Chunks): boolean =>
  ((chunks.get("VP8L")?.[4] ?? 0) & 0x10) !== 0 || chunks.has("ALPH");

/** Those of the chunks that hold the picture. */
export function pictureChunks(chunks: Chunks): Piece[] {
  const wanted = chunks.has("VP8L") ? ["VP8L"] : ["ALPH", "VP8 "];
  return [...chunks].flatMap(([type, bytes]) => (wanted.includes(type) ? chunk(type, bytes) : []));
}

export function writeFile(size: Size, features: number, body: readonly Piece[]): Uint8Array<ArrayBuffer> {
  const header = chunk("VP8X", [features, 0, 0, 0], sizeFields(size));
  const length = [...header, ...body].reduce((sum, piece) => sum + piece.length, "WEBP".length);
  return concat(["RIFF", littleEndian(length, 4), "WEBP", ...header, ...body]);
}

/** A still file around the picture in `chunks`. */
export function writeStillFile(chunks: Chunks, icc?: Uint8Array): Uint8Array<ArrayBuffer> {
  const features = (hasAlpha(chunks) ? Feature.ALPHA : 0) | (icc ? Feature.PROFILE : 0);
  return writeFile(pictureSize(chunks), features, [...(icc ? chunk("ICCP", icc) : []), ...pictureChunks(chunks)]);
}
