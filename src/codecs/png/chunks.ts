import { bigEndian, concat, type Piece } from "../bytes.ts";
import { crc32 } from "./kernel.ts";

export const SIGNATURE = "\x89PNG\r\n\x1a\n";

export const ColorType = { GREY: 0, RGB: 2, INDEXED: 3, GREY_ALPHA: 4, RGBA: 6 } as const;

/** Frames `body` with its length, type and checksum. */
export function chunk(type: string, ...body: Piece[]): Uint8Array {
  const length = body.reduce((sum, piece) => sum + piece.length, 0);
  const framed = concat([bigEndian(length, 4), type, ...body, [0, 0, 0, 0]]);
  framed.set(bigEndian(crc32(framed.subarray(4, -4)), 4), framed.length - 4);
  return framed;
}
