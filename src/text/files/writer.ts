import { checkFontSize } from "./reader.ts";

/** Big-endian writes to a buffer that grows, up to the limit on a font's size. */
export class Writer {
  #bytes: Uint8Array;
  length = 0;

  constructor(expectedLength = 1024) {
    checkFontSize(expectedLength);
    this.#bytes = new Uint8Array(expectedLength);
  }

  get bytes(): Uint8Array {
    return this.#bytes.subarray(0, this.length);
  }

  uint8(value: number): this {
    const at = this.#extend(1);
    this.#bytes[at] = value;
    return this;
  }

  /** Also takes signed values. */
  uint16(value: number): this {
    return this.uint8(value >> 8).uint8(value);
  }

  uint32(value: number): this {
    return this.uint16(value >>> 16).uint16(value);
  }

  tag(tag: string): this {
    for (let i = 0; i < 4; i++) this.uint8(tag.charCodeAt(i));
    return this;
  }

  append(bytes: Uint8Array): this {
    const at = this.#extend(bytes.length);
    this.#bytes.set(bytes, at);
    return this;
  }

  /** Pads with zeros to a multiple of four bytes. */
  align(): this {
    this.#extend(-this.length & 3);
    return this;
  }

  #extend(count: number): number {
    const start = this.length;
    this.length += count;
    if (this.length > this.#bytes.length) {
      checkFontSize(this.length);
      const grown = new Uint8Array(Math.ceil(this.length * 1.5));
      grown.set(this.#bytes);
      this.#bytes = grown;
    }
    return start;
  }
}
