import { ImageFault } from "./raster.ts";

/** The bytes of a typed array, a DataView or a buffer, from whichever realm it comes. */
export function viewOfBytes(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  const isBuffer = /^\[object (Shared)?ArrayBuffer]$/.test(Object.prototype.toString.call(value));
  return isBuffer ? new Uint8Array(value as ArrayBuffer) : undefined;
}

/** One character per byte. */
export function latin1(bytes: Uint8Array): string {
  let text = "";
  for (const byte of bytes) text += String.fromCharCode(byte);
  return text;
}

export function hasText(bytes: Uint8Array, offset: number, text: string): boolean {
  for (let i = 0; i < text.length; i++) if (bytes[offset + i] !== text.charCodeAt(i)) return false;
  return true;
}

/** The low `count` bytes of `value`, most significant first. */
export function bigEndian(value: number, count: number): number[] {
  const bytes: number[] = [];
  for (let shift = 8 * (count - 1); shift >= 0; shift -= 8) bytes.push((value >>> shift) & 255);
  return bytes;
}

export function littleEndian(value: number, count: number): number[] {
  return bigEndian(value, count).reverse();
}

/** A stretch of a file being written. Strings stand for their Latin-1 bytes. */
export type Piece = ArrayLike<number> | string;

export function concat(pieces: readonly Piece[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    if (typeof piece !== "string") whole.set(piece, offset);
    else for (let i = 0; i < piece.length; i++) whole[offset + i] = piece.charCodeAt(i);
    offset += piece.length;
  }
  return whole;
}

/** Reads fields in turn from bytes that cannot be trusted. Running out of them is an ImageFault. */
export class ByteReader {
  constructor(
    readonly source: Uint8Array,
    public position = 0,
    private readonly order: "big-endian" | "little-endian" = "big-endian",
  ) {}

  get remaining(): number {
    return this.source.length - this.position;
  }

  /** Steps over `count` bytes, and returns where they start. */
  skip(count: number): number {
    if (count < 0 || count > this.remaining) throw new ImageFault("the file is cut short");
    this.position += count;
    return this.position - count;
  }

  bytes(count: number): Uint8Array {
    return this.source.subarray(this.skip(count), this.position);
  }

  text(count: number): string {
    return latin1(this.bytes(count));
  }

  /** An unsigned integer of `count` bytes. */
  uint(count: number): number {
    const start = this.skip(count);
    const isBigEndian = this.order === "big-endian";
    let value = 0;
    for (let i = 0; i < count; i++) value = value * 256 + this.source[start + (isBigEndian ? i : count - 1 - i)];
    return value;
  }

  int32(): number {
    return this.uint(4) | 0;
  }
}
