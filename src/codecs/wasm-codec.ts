import { platform } from "../platform/index.ts";
import { once } from "../support/once.ts";

/** WebAssembly memory never shrinks, so an instance that has grown past this is let go after use. */
const MAX_KEPT_BYTES = 64 * 2 ** 20;
const PAGE_BYTES = 65_536;

/**
 * Lends out one instance of a WebAssembly asset, made on first use. After any failure the instance
 * is replaced, since a trap or an exception leaves its stack and heap in an unknown state.
 */
export function wasmCodec<Codec extends { readonly memory: WebAssembly.Memory }>(
  asset: string,
  instantiate: (module: WebAssembly.Module) => Codec,
): <Result>(work: (codec: Codec) => Result) => Result {
  const compiled = once(() => new WebAssembly.Module(platform.asset(asset)));
  let idle: Codec | undefined;
  return (work) => {
    const codec = idle ?? instantiate(compiled());
    idle = undefined;
    const result = work(codec);
    if (codec.memory.buffer.byteLength <= MAX_KEPT_BYTES) idle = codec;
    return result;
  };
}

/** A view of all of `memory`, grown if need be to hold `byteLength`. */
export function memoryOfSize(memory: WebAssembly.Memory, byteLength: number): Uint8Array {
  const lacking = byteLength - memory.buffer.byteLength;
  if (lacking > 0) memory.grow(Math.ceil(lacking / PAGE_BYTES));
  return new Uint8Array(memory.buffer);
}
