// What Node's API uses of Node. A Worker has it only under the nodejs_compat flag, which is not required.
import { Buffer as PortableBuffer } from "buffer/index.js";

type Members = Record<string, unknown>;

const host = globalThis as Members & { process?: { getBuiltinModule?(name: string): Members | undefined } };

export const Buffer: unknown = host.Buffer ?? PortableBuffer;

/** Older compatibility dates lack it. It only lets memory go sooner. */
export const Finalizers: unknown =
  host.FinalizationRegistry ??
  class {
    register(): void {}
    unregister(): void {}
  };

/** A member of one of Node's modules, or else a class or function that says what is missing when it is used. */
export function builtin(module: string, name: string): unknown {
  const own = module === "node:stream/web" ? host[name] : host.process?.getBuiltinModule?.(module)?.[name];
  function missing(): never {
    throw new Error(`In a Worker, this call needs ${module}: turn on the nodejs_compat flag`);
  }
  return own ?? missing;
}
