// A host for the module of @resvg/resvg-wasm. That package's own glue starts asynchronously and only
// once, so it could neither decode at once nor recover from a trap or give memory back.
import { ImageFault } from "../raster.ts";
import { wasmCodec } from "../wasm-codec.ts";

interface Exports {
  readonly memory: WebAssembly.Memory;
  __wbindgen_malloc(size: number, alignment: number): number;
  resvg_new(result: number, svg: number, options: number, optionsLength: number, fonts: number): void;
  resvg_render(result: number, tree: number): void;
  renderedimage_pixels(image: number): number;
  __wbg_resvg_free(tree: number): void;
  __wbg_renderedimage_free(image: number): void;
}

export interface ResvgOptions {
  readonly background?: string | undefined;
  readonly font: { readonly defaultFontSize: number; readonly defaultFontFamily?: string | undefined };
}

/** wasm-bindgen keeps the handles below this for constants. */
const FIRST_HANDLE = 132;

class Resvg {
  readonly memory: WebAssembly.Memory;
  private readonly exports: Exports;
  /** The JavaScript values that the module holds during one call, by handle. */
  private readonly values: unknown[] = [];
  /** Where a call leaves its value, its error, and whether it failed. */
  private readonly result: number;

  constructor(module: WebAssembly.Module) {
    const known = this.imports();
    const unused = (): never => {
      throw new WebAssembly.RuntimeError("unexpected import");
    };
    // Each import's name ends in a hash of its signature.
    const wbg = new Proxy({}, { get: (_, name: string) => known[name.replace(/_[0-9a-f]{16}$/, "")] ?? unused });
    this.exports = new WebAssembly.Instance(module, { wbg }).exports as unknown as Exports;
    this.memory = this.exports.memory;
    this.result = this.exports.__wbindgen_malloc(16, 4) >>> 0;
  }

  /** Throws if the markup cannot be drawn. */
  check(svg: string): void {
    this.exports.__wbg_resvg_free(this.parse(svg, { font: { defaultFontSize: 16 } }, []));
    this.values.length = 0;
  }

  /** Premultiplied RGBA, at the size in the root element. */
  render(svg: string, options: ResvgOptions, fonts: readonly Uint8Array[]): Uint8Array {
    const tree = this.parse(svg, options, fonts);
    this.exports.resvg_render(this.result, tree);
    const image = this.takeResult();
    const pixels = this.value<Uint8Array>(this.exports.renderedimage_pixels(image));
    this.exports.__wbg_renderedimage_free(image);
    this.exports.__wbg_resvg_free(tree);
    this.values.length = 0;
    return pixels;
  }

  private parse(svg: string, options: ResvgOptions, fonts: readonly Uint8Array[]): number {
    const utf8 = new TextEncoder();
    const json = utf8.encode(JSON.stringify(options));
    const address = this.exports.__wbindgen_malloc(json.length, 1);
    this.bytesAt(address, json.length).set(json);
    this.exports.resvg_new(this.result, this.handle(utf8.encode(svg)), address, json.length, this.handle(fonts));
    return this.takeResult();
  }

  private takeResult(): number {
    const [value, error, hasFailed] = new Int32Array(this.memory.buffer, this.result, 3);
    if (!hasFailed) return value;
    const message = this.value<string>(error);
    this.values.length = 0;
    throw new ImageFault(message);
  }

  private handle(value: unknown): number {
    return FIRST_HANDLE + this.values.push(value) - 1;
  }

  private value<T>(handle: number): T {
    return this.values[handle - FIRST_HANDLE] as T;
  }

  private bytesAt(address: number, length: number): Uint8Array {
    return new Uint8Array(this.memory.buffer, address >>> 0, length >>> 0);
  }

  private imports(): Record<string, (...handles: number[]) => unknown> {
    const text = (address: number, length: number): string => new TextDecoder().decode(this.bytesAt(address, length));
    return {
      __wbindgen_memory: () => this.handle(this.memory),
      __wbindgen_object_drop_ref: () => {},
      __wbindgen_throw: (address, length) => {
        throw new WebAssembly.RuntimeError(text(address, length));
      },
      __wbg_buffer: () => this.handle(this.memory.buffer),
      __wbg_newwithbyteoffsetandlength: (_, address, length) => this.handle(this.bytesAt(address, length)),
      // The constructors of both Uint8Array and Error. An error is kept as its message.
      __wbg_new: (first, length) =>
        this.handle(length === undefined ? new Uint8Array(this.value<ArrayBuffer>(first)) : text(first, length)),
      __wbg_instanceof_Uint8Array: () => true,
      __wbg_length: (array) => this.value<Uint8Array>(array).length,
      __wbg_set: (array, source, offset) => this.value<Uint8Array>(array).set(this.value(source), offset >>> 0),
      __wbg_values: (array) => this.handle(this.value<unknown[]>(array).values()),
      __wbg_next: (iterator) => this.handle(this.value<Iterator<unknown>>(iterator).next()),
      __wbg_done: (step) => this.value<IteratorResult<unknown>>(step).done,
      __wbg_value: (step) => this.handle(this.value<IteratorResult<unknown>>(step).value),
    };
  }
}

export const withResvg = wasmCodec("resvg", (module) => new Resvg(module));
