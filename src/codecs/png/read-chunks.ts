import { ByteReader, concat } from "../bytes.ts";
import { ImageFault, unlessDamaged } from "../raster.ts";
import { SIGNATURE } from "./chunks.ts";
import { crc32 } from "./kernel.ts";

export type Chunks = Map<string, Uint8Array>;

/** A chunk's length and type. */
const CHUNK_HEADER_BYTES = 8;
const SEQUENCE_NUMBER_BYTES = 4;

/** The run of chunks of one type at the reader, joined. The file may end anywhere in it. */
export function readStream(reader: ByteReader, type: "IDAT" | "fdAT"): Uint8Array {
  const parts: Uint8Array[] = [];
  while (reader.remaining >= CHUNK_HEADER_BYTES && nextType(reader) === type) {
    const length = new ByteReader(reader.source, reader.position).uint(4);
    const isWhole = CHUNK_HEADER_BYTES + length + 4 <= reader.remaining;
    const body = isWhole ? readBody(reader) : reader.bytes(reader.remaining).subarray(CHUNK_HEADER_BYTES);
    if (!body) throw new ImageFault(`its ${type} chunk has a wrong checksum`);
    parts.push(body.subarray(type === "fdAT" ? SEQUENCE_NUMBER_BYTES : 0, length));
  }
  return parts.length === 1 ? parts[0] : concat(parts);
}

export function nextType(reader: ByteReader): string {
  return new ByteReader(reader.source, reader.position + 4).text(4);
}

/** Nothing if the checksum is wrong. */
export function readBody(reader: ByteReader): Uint8Array | undefined {
  const typeAndBody = reader.bytes(reader.uint(4) + 4);
  return crc32(typeAndBody) === reader.uint(4) ? typeAndBody.subarray(4) : undefined;
}

/** Reads on to a chunk of type `wanted`, and keeps the first sound chunk of each type on the way. */
export function readUntil(reader: ByteReader, wanted: string): Chunks {
  const chunks: Chunks = new Map();
  for (let type = nextType(reader); type !== wanted; type = nextType(reader)) {
    if (type === "IEND") throw new ImageFault("it has no pixel data");
    const body = readBody(reader);
    const isCritical = /^[A-Z]/.test(type);
    if (isCritical && type !== "IHDR" && type !== "PLTE") {
      throw new ImageFault(`it needs the unknown chunk ${JSON.stringify(type)}`);
    }
    if (isCritical && !body) throw new ImageFault(`its ${type} chunk has a wrong checksum`);
    if (body && !chunks.has(type)) chunks.set(type, body);
  }
  return chunks;
}

/**
 * The chunks before the pixels, and the pixels' stream. Nothing later is read, unless the file is
 * an animation that does not start with its still image: then the stream is the first frame's.
 */
export function readChunks(file: Uint8Array): { chunks: Chunks; stream: Uint8Array; frameControl?: Uint8Array } {
  const reader = new ByteReader(file, SIGNATURE.length);
  const chunks = readUntil(reader, "IDAT");
  const still = { chunks, stream: readStream(reader, "IDAT") };
  if (!chunks.has("acTL") || chunks.has("fcTL")) return still;
  const frameControl = unlessDamaged(() => readUntil(reader, "fdAT").get("fcTL"));
  return frameControl ? { chunks, stream: readStream(reader, "fdAT"), frameControl } : still;
}
