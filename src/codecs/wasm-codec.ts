import { compileAsset } from "../platform/assets.ts";
import { once } from "../support/once.ts";
import { ImageFault } from "./raster.ts";

/** WebAssembly memory never shrinks, so an instance that has grown past this is let go after use. */
const MAX_KEPT_BYTES = 64 * 2 ** 20;
const PAGE_BYTES = 65_536;

export const outOfMemory = (byteLength: number, cause?: unknown): RangeError =>
  new RangeError(`Out of memory: an image codec cannot have the ${byteLength} bytes that it needs`, { cause });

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
  const start = (): Codec => {
    try {
      return instantiate(compiled());
    } catch (cause) {
      if ((cause as Error).name !== "RangeError") throw cause;
      throw new RangeError(`Out of memory: the ${asset} module cannot start (${(cause as Error).message})`, { cause });
    }
  };
  return (work) => {
    const codec = idle ?? start();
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
  try {
    if (lacking > 0) memory.grow(Math.ceil(lacking / PAGE_BYTES));
  } catch (cause) {
    throw outOfMemory(byteLength, cause);
  }
  return new Uint8Array(memory.buffer);
}
