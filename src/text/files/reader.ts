import { MAX_FONT_BYTES } from "../limits.ts";

/** A fault in a font file. The message is the cause alone; `blame` adds the file's name. */
export class FontFault extends Error {}

/** Runs `read`, and names the file in any fault that it finds. */
export function blame<T>(fileName: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof FontFault)) throw error;
    throw new Error(`Cannot use ${fileName} as a font: ${error.message}`);
  }
}

export function checkFontSize(bytes: number): void {
  if (bytes > MAX_FONT_BYTES) throw new FontFault(`at ${bytes} bytes it is past the limit of ${MAX_FONT_BYTES}`);
}

/** Big-endian reads that stay inside their bytes. */
export class Reader {
  readonly bytes: Uint8Array;
  readonly #what: string;
  #at: number;

  /** `what` names the bytes in a fault, as in "its cmap table". */
  constructor(bytes: Uint8Array, what: string, at = 0) {
    this.bytes = bytes;
    this.#what = what;
    this.#at = at;
  }

  get position(): number {
    return this.#at;
  }

  /** Another reader of the same bytes, at `position`. */
  at(position: number): Reader {
    return new Reader(this.bytes, this.#what, position);
  }

  skip(length: number): this {
    this.#advance(length);
    return this;
  }

  take(length: number): Uint8Array {
    const start = this.#advance(length);
    return this.bytes.subarray(start, start + length);
  }

  uint8(): number {
    return this.bytes[this.#advance(1)];
  }

  int8(): number {
    return (this.uint8() << 24) >> 24;
  }

  uint16(): number {
    const at = this.#advance(2);
    return (this.bytes[at] << 8) | this.bytes[at + 1];
  }

  int16(): number {
    return (this.uint16() << 16) >> 16;
  }

  uint32(): number {
    return this.uint16() * 0x10000 + this.uint16();
  }

  fixed(): number {
    return (this.uint32() | 0) / 0x10000;
  }

  tag(): string {
    return String.fromCharCode(this.uint8(), this.uint8(), this.uint8(), this.uint8());
  }

  /** `count` records, each read by `read`. */
  list<T>(count: number, read: () => T): T[] {
    const records: T[] = [];
    while (records.length < count) records.push(read());
    return records;
  }

  #advance(length: number): number {
    const start = this.#at;
    if (start + length > this.bytes.length) throw new FontFault(`${this.#what} is cut short`);
    this.#at += length;
    return start;
  }
}
