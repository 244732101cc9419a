import { expect, test } from "vitest";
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
