const PAGE_BYTES = 65_536;
const MOST_BYTES = 2 ** 32 - PAGE_BYTES;
/** A cache line. */
const ALIGNMENT = 64;

const align = (bytes: number): number => Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;

/** A first-fit allocator over a WebAssembly memory, and the one place where views of it are made. */
export class Heap {
  bytes!: Uint8Array<ArrayBuffer>;
  integers!: Int32Array;
  floats!: Float32Array;
  doubles!: Float64Array;
  readonly #memory: WebAssembly.Memory;
  /** Free stretches below `#top`, in order, none touching. */
  readonly #holes: { start: number; end: number }[] = [];
  #top: number;
  /** Memory from here on has never been used, so it is zero and the system has not yet paid for it. */
  #untouched: number;

  constructor(memory: WebAssembly.Memory, start: number) {
    this.#memory = memory;
    this.#top = this.#untouched = align(start);
    this.#makeViews();
  }

  /** Returns 0 when there is no room. */
  allocate(bytes: number, { zeroed }: { zeroed: boolean }): number {
    const size = align(bytes);
    const address = this.#takeHole(size) || this.#takeTop(size);
    if (address === 0) return 0;
    if (zeroed) this.bytes.fill(0, address, Math.min(address + size, this.#untouched));
    this.#untouched = Math.max(this.#untouched, address + size);
    return address;
  }

  free(address: number, bytes: number): void {
    const holes = this.#holes;
    let start = address;
    let end = address + align(bytes);
    let index = 0;
    for (let high = holes.length; index < high; ) {
      const middle = (index + high) >> 1;
      if (holes[middle].start < start) index = middle + 1;
      else high = middle;
    }
    let merged = 0;
    if (index < holes.length && holes[index].start === end) {
      end = holes[index].end;
      merged++;
    }
    if (index > 0 && holes[index - 1].end === start) {
      start = holes[--index].start;
      merged++;
    }
    if (end === this.#top) {
      this.#top = start;
      holes.length = index;
    } else {
      holes.splice(index, merged, { start, end });
    }
  }

  #takeHole(size: number): number {
    const index = this.#holes.findIndex((hole) => hole.end - hole.start >= size);
    if (index < 0) return 0;
    const hole = this.#holes[index];
    hole.start += size;
    if (hole.start === hole.end) this.#holes.splice(index, 1);
    return hole.start - size;
  }

  #takeTop(size: number): number {
    const end = this.#top + size;
    if (end > this.bytes.length && !this.#growTo(Math.min(end * 1.25, MOST_BYTES), end) && !this.#growTo(end, end)) {
      return 0;
    }
    this.#top = end;
    return end - size;
  }

  #growTo(wanted: number, needed: number): boolean {
    if (needed > MOST_BYTES) return false;
    try {
      this.#memory.grow(Math.ceil((wanted - this.bytes.length) / PAGE_BYTES));
    } catch {
      return false;
    }
    this.#makeViews();
    return true;
  }

  #makeViews(): void {
    const { buffer } = this.#memory;
    this.bytes = new Uint8Array(buffer);
    this.integers = new Int32Array(buffer);
    this.floats = new Float32Array(buffer);
    this.doubles = new Float64Array(buffer);
  }
}
