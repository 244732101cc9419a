// Memory that threads share. It is used again, because new memory costs a page fault every 4 KB, and because a worker
// that has once seen a block keeps it alive until a collection that may never come.

const LEAST_BLOCK_BYTES = 2 ** 18;
/** Beside the largest block. */
const MOST_SPARE_BYTES = 48 * 2 ** 20;

const bytesOf = (blocks: readonly SharedArrayBuffer[]): number =>
  blocks.reduce((sum, { byteLength }) => sum + byteLength, 0);

/** Owns the spare blocks, and gives each to one lease at a time. */
export class SharedMemory {
  madeBytes = 0;
  /** From the smallest to the largest. */
  #spare: SharedArrayBuffer[] = [];

  get spareBytes(): number {
    return bytesOf(this.#spare);
  }

  lend(bytes: number): SharedArrayBuffer {
    const index = this.#spare.findIndex(({ byteLength }) => byteLength >= bytes && byteLength <= 4 * bytes);
    if (index >= 0) return this.#spare.splice(index, 1)[0];
    // With a little to spare, it also fits the next of its kind.
    const block = new SharedArrayBuffer(8 * Math.ceil(bytes / 7));
    this.madeBytes += block.byteLength;
    return block;
  }

  takeBack(blocks: readonly SharedArrayBuffer[]): void {
    this.#spare = [...this.#spare, ...blocks].sort((a, b) => a.byteLength - b.byteLength);
    while (bytesOf(this.#spare.slice(0, -1)) > MOST_SPARE_BYTES) this.#spare.splice(-2, 1);
  }

  dropSpare(): void {
    this.#spare = [];
  }
}

/** The shared memory of one job's input, which all goes back at once. */
export class Lease {
  readonly #memory: SharedMemory;
  #blocks: SharedArrayBuffer[] = [];
  #used = 0;

  constructor(memory: SharedMemory) {
    this.#memory = memory;
  }

  get byteLength(): number {
    return bytesOf(this.#blocks);
  }

  /** Aligned for any kind of number. Its content is whatever was there. */
  take(bytes: number): Uint8Array {
    if (this.#used + bytes > (this.#blocks[0]?.byteLength ?? -1)) {
      this.#blocks.unshift(this.#memory.lend(Math.max(bytes, LEAST_BLOCK_BYTES)));
      this.#used = 0;
    }
    const view = new Uint8Array(this.#blocks[0], this.#used, bytes);
    this.#used += 8 * Math.ceil(bytes / 8);
    return view;
  }

  /** Blocks that a worker may still touch are left to the garbage collector. */
  end(isUntouched: boolean): void {
    const blocks = this.#blocks.splice(0);
    if (isUntouched) this.#memory.takeBack(blocks);
  }
}
