// Ordinary typed arrays own the pixels, and kernel memory is a bounded working set: a block moves in
// when it is used and out when it has not been for a while. Nothing needs freeing, which matters
// because finalizers never run inside a synchronous loop.
import { OVERRUN_BYTES } from "../kernel/abi.ts";
import { Kernel, outOfMemory } from "./kernel.ts";

const MEBIBYTE = 2 ** 20;
/** What the working set holds, unless one draw needs more. */
const BUDGET = 64 * MEBIBYTE;
/** Small blocks count as this much, which bounds their number. */
const LEAST_WEIGHT = 4096;
/** WebAssembly memory cannot shrink, so a kernel this large and mostly empty is replaced. */
const BLOATED = 256 * MEBIBYTE;
/** From this size a block is worth dropping as soon as its owner is collected. */
const WATCHED = MEBIBYTE;

let kernel: Kernel | null = null;
const residents = new Set<Block>();
let residentWeight = 0;
/** The weight that has moved in since the last eviction. */
let inflow = 0;
/** Counts passes. The blocks that the current one uses stay where they are. */
let pass = 0;
/** The largest block of the current operation. */
let largestInUse = 0;
let mayBeBloated = false;

const orphans = new FinalizationRegistry<Block>((block) => {
  block.release();
  if (isBloated()) replaceKernel();
});

export function currentKernel(): Kernel {
  kernel ??= new Kernel();
  return kernel;
}

/** Bytes that are all zero until first written, and that live in or out of kernel memory. */
export class Block {
  readonly byteLength: number;
  /** Whether the content can be made again, and so is dropped when it moves out. */
  readonly #isCache: boolean;
  #address = 0;
  #stored: Uint8Array | null = null;
  #lastPass = 0;

  constructor(byteLength: number, isCache = false) {
    this.byteLength = byteLength;
    this.#isCache = isCache;
  }

  get hasContent(): boolean {
    return this.#address !== 0 || this.#stored !== null;
  }

  /** The block's address in the kernel, which holds until the next pass. `owner` is watched for collection. */
  use(owner?: object): number {
    this.#lastPass = pass;
    if (this.byteLength > largestInUse) largestInUse = this.byteLength;
    if (this.#address === 0) this.#moveIn(owner);
    return this.#address;
  }

  /** Back to zeros, and to taking no memory. */
  release(): void {
    this.#stored = null;
    if (this.#address === 0) return;
    currentKernel().heap.free(this.#address, this.byteLength + OVERRUN_BYTES);
    this.#address = 0;
    residents.delete(this);
    residentWeight -= this.#weight;
    if (this.byteLength >= WATCHED) {
      orphans.unregister(this);
      mayBeBloated = true;
    }
  }

  get #weight(): number {
    return Math.max(this.byteLength, LEAST_WEIGHT);
  }

  #moveIn(owner?: object): void {
    const budget = Math.max(BUDGET, 3 * largestInUse);
    inflow += this.#weight;
    // Waiting for some inflow keeps the copying out in proportion to it.
    if (residentWeight + this.#weight > budget && inflow > residentWeight / 32)
      Block.evictDownTo(budget - this.#weight);
    const { heap } = currentKernel();
    const size = this.byteLength + OVERRUN_BYTES;
    const options = { zeroed: this.#stored === null };
    let address = heap.allocate(size, options);
    if (address === 0) {
      Block.evictDownTo(0);
      address = heap.allocate(size, options);
      if (address === 0) throw outOfMemory(size);
    }
    if (this.#stored) {
      heap.bytes.set(this.#stored, address);
      heap.bytes.fill(0, address + this.byteLength, address + size);
    }
    this.#address = address;
    this.#stored = null;
    residents.add(this);
    residentWeight += this.#weight;
    if (owner && this.byteLength >= WATCHED) orphans.register(owner, this, this);
  }

  /** Moves out the blocks that were used longest ago, but none that this pass uses. */
  static evictDownTo(weight: number): void {
    inflow = 0;
    for (const block of [...residents].sort((a, b) => a.#lastPass - b.#lastPass)) {
      if (residentWeight <= weight || block.#lastPass === pass) break;
      const { bytes } = currentKernel().heap;
      const stored = block.#isCache ? null : bytes.slice(block.#address, block.#address + block.byteLength);
      block.release();
      block.#stored = stored;
    }
  }
}

/** Lets the blocks that were used so far move out. */
export function beginPass(): void {
  pass++;
}

function isBloated(): boolean {
  const size = kernel?.heap.bytes.length ?? 0;
  return size > BLOATED && size > 4 * residentWeight;
}

function replaceKernel(): void {
  beginPass();
  Block.evictDownTo(0);
  kernel = null;
}

const TIDY_INTERVAL = 16;
let operationsSinceTidy = 0;

/** Call before anything that uses the kernel, and never in the middle of it. */
export function beginOperation(): void {
  beginPass();
  largestInUse = 0;
  if (!mayBeBloated || ++operationsSinceTidy < TIDY_INTERVAL) return;
  mayBeBloated = false;
  operationsSinceTidy = 0;
  if (isBloated()) replaceKernel();
}

/**
 * A kernel that was stopped halfway has its cells in an unknown state. Every block moves out, so
 * that the next operation starts on a new one. Returns the error to throw.
 */
export function recoverFrom(error: unknown): unknown {
  replaceKernel();
  if (!(error instanceof WebAssembly.RuntimeError)) return error;
  return new Error(`The rasterizer failed (${error.message}); canvases keep their pixels`, { cause: error });
}

/** Runs one operation. Hot callers spell this out, to spare the closure. */
export function withKernel<T>(operation: () => T): T {
  beginOperation();
  try {
    return operation();
  } catch (error) {
    throw recoverFrom(error);
  }
}
