import { vi } from "vitest";
import { compileAssembly, KERNEL_ENTRY } from "../../scripts/build/assembly.ts";
import { platform } from "../../src/platform/index.ts";
import { Heap } from "../../src/render/heap.ts";

const GRAIN = 8;
/** The build keeps nothing below this address, so an access there is through a null pointer. */
const STATIC_START = 1024;

/**
 * Swaps in a build of the kernel that keeps its assertions, and traps on any load or store outside
 * its static data and the blocks that are allocated at that moment. Call before the first draw.
 */
export async function useCheckedKernel() {
  const binary = await compileAssembly(KERNEL_ENTRY, { checked: true });
  const { asset } = platform;
  platform.asset = (name) => (name === "kernel" ? binary : asset(name));

  let allocated = new Uint8Array(0);
  const mark = (address, bytes, value) => allocated.fill(value, address / GRAIN, Math.ceil((address + bytes) / GRAIN));
  const { allocate, free } = Heap.prototype;
  Heap.prototype.allocate = function (bytes, options) {
    const address = allocate.call(this, bytes, options);
    if (address !== 0) mark(address, bytes, 1);
    return address;
  };
  Heap.prototype.free = function (address, bytes) {
    mark(address, bytes, 0);
    free.call(this, address, bytes);
  };

  const trap = (message) => {
    throw new WebAssembly.RuntimeError(message);
  };
  const env = { abort: (_message, _file, line) => trap(`an assertion on line ${line} failed`) };
  const check = {
    access(address, offset, bytes) {
      const first = (address >>> 0) + offset;
      if (allocated[first >>> 3] & allocated[(first + bytes - 1) >>> 3]) return address;
      return trap(`${bytes} bytes at ${first} are not allocated`);
    },
  };
  const { Instance } = WebAssembly;
  // biome-ignore lint/complexity/useArrowFunction: it is called with `new`
  vi.spyOn(WebAssembly, "Instance").mockImplementation(function (module, imports) {
    if (!WebAssembly.Module.imports(module).some((entry) => entry.module === "check"))
      return new Instance(module, imports);
    allocated = new Uint8Array(2 ** 32 / GRAIN);
    mark(STATIC_START, 2 ** 24, 1);
    const instance = new Instance(module, { ...imports, env, check });
    mark(Math.ceil(instance.exports.heapStart.value / GRAIN) * GRAIN, 2 ** 24, 0);
    return instance;
  });
}
