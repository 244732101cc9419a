// Runs the Emscripten builds of libwebp and libavif from @jsquash, synchronously and without a trace.
import { outOfMemory, wasmCodec } from "./wasm-codec.ts";

export interface PictureEncoder {
  encode(rgba: Uint8Array, width: number, height: number, options: object): Uint8Array<ArrayBuffer> | null;
}

/** All that a decoder needs of ImageData. */
class DecodedPixels {
  constructor(
    readonly data: Uint8ClampedArray,
    readonly width: number,
    readonly height: number,
  ) {}
}

/** The glue code looks for a global ImageData, and leaves its own there if it finds none. */
function withImageDataGlobal<T>(work: () => T): T {
  const original = Object.getOwnPropertyDescriptor(globalThis, "ImageData");
  Object.defineProperty(globalThis, "ImageData", { value: DecodedPixels, configurable: true });
  try {
    return work();
  } finally {
    if (original) Object.defineProperty(globalThis, "ImageData", original);
    else Reflect.deleteProperty(globalThis, "ImageData");
  }
}

/**
 * The glue answers false, and only there, when the heap cannot grow. The libraries would then call the file damaged, or
 * hand back pixels that they never wrote.
 */
function throwingWhenFull(imports: WebAssembly.Imports): WebAssembly.Imports {
  for (const functions of Object.values(imports) as Record<string, unknown>[]) {
    for (const [name, original] of Object.entries(functions)) {
      if (typeof original !== "function" || original.length !== 1) continue;
      functions[name] = (argument: number): unknown => {
        const answer = original(argument);
        if (answer === false) throw outOfMemory(argument >>> 0);
        return answer;
      };
    }
  }
  return imports;
}

/** The factory fills in the object that it is given, and with `instantiateWasm` is done before it returns. */
export function emscriptenCodec<Library>(
  asset: string,
  factory: (options: object) => Promise<Library>,
): <T>(work: (library: Library) => T) => T {
  const withInstance = wasmCodec(asset, (module) => {
    let exports: Record<string, unknown> = {};
    let failure: unknown;
    const library = {
      locateFile: (name: string): string => name,
      printErr: (): void => {},
      instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): object {
        try {
          const instance = new WebAssembly.Instance(module, throwingWhenFull(imports));
          exports = instance.exports;
          receive(instance);
        } catch (error) {
          failure = error;
        }
        return exports;
      },
    };
    // Left unhandled, a rejection would end the process.
    factory(library).catch(() => {});
    if (failure) throw failure;
    const memory = Object.values(exports).find((value) => value instanceof WebAssembly.Memory);
    return { library: library as Library, memory: memory as WebAssembly.Memory };
  });
  return (work) => withImageDataGlobal(() => withInstance(({ library }) => work(library)));
}
