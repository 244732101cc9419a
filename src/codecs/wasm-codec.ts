import { compileAsset } from "../platform/assets.ts";
import { once } from "../support/once.ts";
import { ImageFault } from "./raster.ts";

/** WebAssembly memory never shrinks, so an instance that has grown past this is let go after use. */
const MAX_KEPT_BYTES = 64 * 2 ** 20;
const PAGE_BYTES = 65_536;

/**
 * Lends out one instance of a WebAssembly asset, made on first use. A trap, or any other exception
 * but a file's own fault, leaves its stack and heap in an unknown state, and it is replaced.
 */
export function wasmCodec<Codec extends { readonly memory: WebAssembly.Memory }>(
  asset: string,
  instantiate: (module: WebAssembly.Module) => Codec,
): <Result>(work: (codec: Codec) => Result) => Result {
  const compiled = once(() => compileAsset(asset));
  let idle: Codec | undefined;
  return (work) => {
    const codec = idle ?? instantiate(compiled());
    idle = undefined;
    let isSound = true;
    try {
      return work(codec);
    } catch (error) {
      isSound = error instanceof ImageFault;
      throw error;
    } finally {
      if (isSound && codec.memory.buffer.byteLength <= MAX_KEPT_BYTES) idle = codec;
    }
  };
}

/** A view of all of `memory`, grown if need be to hold `byteLength`. */
export function memoryOfSize(memory: WebAssembly.Memory, byteLength: number): Uint8Array {
  const lacking = byteLength - memory.buffer.byteLength;
  if (lacking > 0) memory.grow(Math.ceil(lacking / PAGE_BYTES));
  return new Uint8Array(memory.buffer);
}
