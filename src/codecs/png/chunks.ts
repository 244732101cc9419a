import { bigEndian, concat, type Piece } from "../bytes.ts";
import { crc32 } from "./kernel.ts";

export const SIGNATURE = "\x89PNG\r\n\x1a\n";

export const ColorType = { GREY: 0, RGB: 2, INDEXED: 3, GREY_ALPHA: 4, RGBA: 6 } as const;

/** The pieces of a chunk: its length, its type, `body` and its checksum. */
export function framed(type: string, ...body: Piece[]): Piece[] {
  const length = body.reduce((sum, piece) => sum + piece.length, 0);
  const checksum = [type, ...body].reduce(
    (sum: number, piece) => crc32(piece instanceof Uint8Array ? piece : concat([piece]), sum),
    0,
  );
  return [bigEndian(length, 4), type, ...body, bigEndian(checksum, 4)];
}

export const chunk = (type: string, ...body: Piece[]): Uint8Array => concat(framed(type, ...body));
