import { MOST_BLOCK_BYTES, WORK_BYTES } from "../../kernel/deflate/abi.ts";
import { concat } from "../bytes.ts";
import { memoryOfSize, wasmCodec } from "../wasm-codec.ts";

interface Exports {
  readonly memory: WebAssembly.Memory;
  freeMemoryStart(): number;
  forgetMatches(): void;
  deflateBlock(from: number, end: number, depth: number, rounds: number, work: number, to: number): number;
  outputEnd(): number;
}

const MARGIN = 32;

const withKernel = wasmCodec("deflate", (module) => new WebAssembly.Instance(module).exports as unknown as Exports);

/** A raw deflate stream of some bytes. `depth` bounds the search for matches, and `rounds` that for a path. */
export function deflateThoroughly(bytes: Uint8Array, depth: number, rounds: number): Uint8Array {
  return withKernel((kernel) => {
    const work = kernel.freeMemoryStart();
    const output = work + WORK_BYTES;
    const start = output + 2 * MOST_BLOCK_BYTES;
    const end = start + bytes.length;
    const heap = memoryOfSize(kernel.memory, end + MARGIN);
    heap.set(bytes, start);
    kernel.forgetMatches();
    const blocks: Uint8Array[] = [];
    for (let at = start; at < end; ) {
      at = kernel.deflateBlock(at, end, depth, rounds, work, output) >>> 0;
      blocks.push(heap.slice(output, kernel.outputEnd()));
    }
    return concat(blocks);
  });
}
