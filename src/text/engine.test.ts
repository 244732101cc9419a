import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { deregisterAllFonts, registerFont } from "../index.ts";
import { runs } from "../render/testing/drawing.ts";
import { cache, MAX_CACHE_BYTES } from "./cache.ts";
import { openTypefaces } from "./files/typeface.ts";
import { withFont } from "./harfbuzz/instance.ts";
import { ARIMO, contextWith, isolateFonts, testFont, widthOf } from "./testing/fonts.ts";

isolateFonts();

const blocks = { typeface: openTypefaces("blocks", testFont("blocks.otf"))[0], variations: [] };
const heapSize = () => withFont(blocks, ({ api }) => api.memory.buffer.byteLength);

describe("memory", () => {
  it("stays flat while fonts are registered and removed", () => {
    const arimo = readFileSync(ARIMO);
    const cycle = () => {
      registerFont(arimo, { family: "Brief" });
      widthOf("Wave", "12px Brief");
      deregisterAllFonts();
    };
    cycle();
    const before = heapSize();
    for (let i = 0; i < 300; i++) cycle();
    expect(heapSize()).toBeLessThan(before + 2 * arimo.length);
  });

  it("holds only a working set of many fonts, and reloads the rest", () => {
    const arimo = readFileSync(ARIMO);
    for (let i = 0; i < 200; i++) registerFont(arimo, { family: `F${i}` });
    const widths = new Set(
      Array.from({ length: 400 }, (_, i) => widthOf(`${i}`.padStart(3, "2").replaceAll("1", "2"), `9px F${i % 200}`)),
    );
    expect(widths.size).toBe(1);
    expect(heapSize()).toBeLessThan(120 * arimo.length);
  });

  it("is given back when the cache is over its budget", () => {
    const ctx = contextWith();
    const before = ctx.measureText("same").width;
    let most = 0;
    for (let i = 0; i < 60_000; i++) {
      ctx.measureText(`${i}`);
      most = Math.max(most, cache.bytes);
    }
    expect(cache.bytes).toBeLessThan(most);
    expect(most).toBeLessThan(1.01 * MAX_CACHE_BYTES);
    expect(ctx.measureText("same").width).toBe(before);
  });

  it("does not keep every language that was ever named", () => {
    const first = withFont(blocks, (harfBuzz) => harfBuzz);
    for (let i = 0; i < 300; i++) widthOf("a", "9px serif", { lang: `en-x-${i}` });
    expect(withFont(blocks, (harfBuzz) => harfBuzz === first)).toBe(false);
  });
});

describe("hostile input", () => {
  it("that traps HarfBuzz is an ordinary error, and text works afterwards", () => {
    const trap = () => withFont(blocks, ({ api }) => api.hb_buffer_get_length(2 ** 31));
    expect(trap).toThrow(/^Cannot use blocks as a font: memory access out of bounds/);
    expect(widthOf("Gone", "2048px Cousine")).toBe(4 * 1229);
  });

  it("in a string is measured and drawn", () => {
    const awkward = fc.constantFrom(..."a 字、אب١(😀🇯\u200d\u0301\ufe0f\u202e\u2067\u2069\0\n", "\ud800");
    const text = fc.string({ unit: fc.oneof(awkward, fc.string({ unit: "binary", minLength: 1, maxLength: 1 })) });
    const state = fc.record({
      direction: fc.constantFrom("ltr", "rtl"),
      fontVariantCaps: fc.constantFrom("normal", "all-small-caps"),
    });
    registerFont("fonts/colr1.otf");
    const ctx = contextWith();
    const property = fc.property(text, state, (text, state) => {
      Object.assign(ctx, state).fillText(text, 100, 50);
      expect(ctx.measureText(text).width).toBeGreaterThanOrEqual(0);
    });
    fc.assert(property, runs(400));
  });
});
