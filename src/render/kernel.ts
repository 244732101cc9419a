import { Limit, MAX_CROSSINGS, MAX_DASHES, MAX_OUTLINE_POINTS } from "../kernel/abi.ts";
import { compileAsset } from "../platform/assets.ts";
import { once } from "../support/once.ts";
import { Heap } from "./heap.ts";
import type { KernelExports } from "./kernel-exports.ts";

const LIMIT_MESSAGES: Record<Limit, string> = {
  [Limit.OutlinePoints]: `A shape is limited to ${MAX_OUTLINE_POINTS} points once flattened and stroked`,
  [Limit.Dashes]: `A stroke is limited to ${MAX_DASHES} dashes in view`,
  [Limit.Crossings]: `At the reference precision, a shape is limited to ${MAX_CROSSINGS} crossings of its own outline`,
};

const compiledKernel = once(() => compileAsset("kernel"));

export function outOfMemory(bytes: number): RangeError {
  return new RangeError(`Out of memory: ${bytes} more bytes do not fit in the 4 GiB that one draw can use`);
}

/** One instance of the WebAssembly kernel, with the heap in its memory. */
export class Kernel {
  readonly exports: KernelExports;
  readonly heap: Heap;
  /** Where in `heap.doubles` the outline's left, top, right and bottom are. */
  readonly boundsIndex: number;
  /** Who has marked the input as its own since it was last reserved, and where it is. */
  inputOwner = 0;
  inputAddress = 0;

  constructor() {
    const host = {
      reallocate: (address: number, bytes: number, newBytes: number): number =>
        this.#reallocate(address >>> 0, bytes >>> 0, newBytes >>> 0),
      refuse(limit: Limit): never {
        throw new RangeError(LIMIT_MESSAGES[limit]);
      },
    };
    this.exports = new WebAssembly.Instance(compiledKernel(), { host }).exports as unknown as KernelExports;
    this.heap = new Heap(this.exports.memory, this.exports.heapStart.value);
    this.boundsIndex = this.exports.outlineBounds.value / 8;
  }

  /** Room for the arguments of one call. The next reservation may take its place. */
  reserveInput(bytes: number): number {
    this.inputOwner = 0;
    this.inputAddress = this.exports.reserveInput(bytes) >>> 0;
    return this.inputAddress;
  }

  #reallocate(address: number, bytes: number, newBytes: number): number {
    const moved = this.heap.allocate(newBytes, { zeroed: false });
    if (moved === 0) throw outOfMemory(newBytes);
    if (address !== 0) {
      this.heap.bytes.copyWithin(moved, address, address + bytes);
      this.heap.free(address, bytes);
    }
    return moved;
  }
}
