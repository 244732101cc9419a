import { afterEach, expect, test, vi } from "vitest";
import { decodeImage } from "./decode.ts";
import { encodeImage } from "./encode.ts";
import { memoryOfSize, wasmCodec } from "./wasm-codec.ts";

const newCodec = () => wasmCodec("png", (module) => new WebAssembly.Instance(module).exports);
const current = (withCodec) => withCodec((codec) => codec.memory);

test("an instance is kept while it works, and replaced after a trap", () => {
  const withCodec = newCodec();
  const first = current(withCodec);
  expect(current(withCodec)).toBe(first);
  expect(() => withCodec((codec) => codec.crc32(0, 2 ** 30, 8))).toThrow(WebAssembly.RuntimeError);
  expect(current(withCodec)).not.toBe(first);
});

test("an instance that has grown large is let go", () => {
  const withCodec = newCodec();
  withCodec((codec) => memoryOfSize(codec.memory, 2 ** 27));
  expect(current(withCodec).buffer.byteLength).toBeLessThan(2 ** 20);
});

afterEach(() => vi.restoreAllMocks());

function refuse() {
  throw new RangeError("No memory");
}

test.each(["image/webp", "image/avif", "image/jpeg"])("%s without memory is an error that can be caught", (type) => {
  const flat = (height) => ({ width: 2000, height, colorSpace: "srgb", data: new Uint8Array(8000 * height).fill(255) });
  const picture = flat(2400);
  const options = { speed: 10, effort: 0, progressive: true };
  const starting = vi.spyOn(WebAssembly, "Instance").mockImplementation(refuse);
  expect(() => encodeImage(picture, type, options)).toThrow(/^Out of memory: the .* module cannot start/);
  starting.mockRestore();
  const file = encodeImage(picture, type, options);
  const growing = vi.spyOn(WebAssembly.Memory.prototype, "grow").mockImplementation(refuse);
  expect(() => encodeImage(flat(12_000), type, options)).toThrow(/^Out of memory/);
  expect(() => decodeImage(file)).toThrow(/^Out of memory/);
  growing.mockRestore();
  expect(decodeImage(file).width).toBe(2000);
});
