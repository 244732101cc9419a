// Memory that threads share. It is used again, because new memory costs a page fault every 4 KB.

const LEAST_BLOCK_BYTES = 2 ** 18;
export const MOST_SPARE_BYTES = 48 * 2 ** 20;

const spare: SharedArrayBuffer[] = [];

function takeBlock(bytes: number): SharedArrayBuffer {
  const index = spare.findLastIndex(({ byteLength }) => byteLength >= bytes && byteLength <= 4 * bytes);
  // With a little to spare, it also fits the next of its kind.
  return index < 0 ? new SharedArrayBuffer(8 * Math.ceil(bytes / 7)) : spare.splice(index, 1)[0];
}

type Numbers = Uint8Array | Int32Array | Float64Array;

/** Hands out shared memory, and takes all of it back at once. */
export class Arena {
  byteLength = 0;
  #blocks: SharedArrayBuffer[] = [];
  #used = 0;

  /** Its content is whatever was there. */
  take(bytes: number): Uint8Array {
    if (this.#used + bytes > (this.#blocks[0]?.byteLength ?? -1)) {
      this.#blocks.unshift(takeBlock(Math.max(bytes, LEAST_BLOCK_BYTES)));
      this.byteLength += this.#blocks[0].byteLength;
      this.#used = 0;
    }
    const view = new Uint8Array(this.#blocks[0], this.#used, bytes);
    this.#used += 8 * Math.ceil(bytes / 8);
    return view;
  }

  copyOf<Kind extends Numbers>(numbers: Kind): Kind {
    const { buffer, byteOffset } = this.take(numbers.byteLength);
    const Same = numbers.constructor as new (buffer: ArrayBufferLike, offset: number, length: number) => Kind;
    const copy = new Same(buffer, byteOffset, numbers.length);
    copy.set(numbers);
    return copy;
  }

  /** Only once no thread can touch it any more. Otherwise leave it to the garbage collector. */
  release(): void {
    spare.push(...this.#blocks);
    this.#blocks = [];
    let bytes = spare.reduce((sum, { byteLength }) => sum + byteLength, 0);
    while (bytes > MOST_SPARE_BYTES) bytes -= (spare.shift() as SharedArrayBuffer).byteLength;
  }
}
