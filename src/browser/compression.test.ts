import { createHash } from "node:crypto";
import { brotliCompressSync, deflateRawSync, inflateRawSync } from "node:zlib";
import { expect, test } from "vitest";
import { decompressBrotli, deflate, inflate } from "./compression.ts";

const text = Buffer.from("the quick brown fox ".repeat(500));
/** Bytes that do not compress. */
const noise = createHash("shake256", { outputLength: 100_000 }).update("noise").digest();

test.each([0, 1, 4, 9])("stretches deflated apart at level %i join into one stream", (level) => {
  const stretches = [text, noise, Buffer.alloc(0), noise, text].map((bytes, i) =>
    deflate({ bytes, level, isLast: i === 4 }),
  );
  expect(inflateRawSync(Buffer.concat(stretches)).equals(Buffer.concat([text, noise, noise, text]))).toBe(true);
});

test.each([0, 100, text.length])("inflating gives it all when %i bytes were expected", (likelyLength) => {
  expect(text.equals(inflate(deflateRawSync(text), text.length, likelyLength))).toBe(true);
});

test("a stream that is cut short inflates as far as it goes", () => {
  const start = inflate(deflateRawSync(noise).subarray(0, 5000), noise.length, noise.length);
  expect(start.length).toBeGreaterThan(4900);
  expect(noise.subarray(0, start.length).equals(start)).toBe(true);
});

test("a damaged or overlong stream is refused", () => {
  expect(() => inflate(Uint8Array.of(7, 7, 7), 100, 100)).toThrow("invalid block type");
  expect(() => inflate(deflateRawSync(text), text.length - 1, 10)).toThrow("more than 9999 bytes");
  expect(() => decompressBrotli(brotliCompressSync(text), text.length - 1)).toThrow("more than 9999 bytes");
});

test("Brotli streams expand", () => {
  expect(text.equals(decompressBrotli(brotliCompressSync(text), text.length))).toBe(true);
});
