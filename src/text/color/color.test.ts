import { describe, expect, it } from "vitest";
import { u32 } from "../../../scripts/test-fonts/binary.ts";
import { registerFont } from "../../index.ts";
import { altered, contextWith, inkBoxOf, isolateFonts, pixelAt, tableOf, testFont } from "../testing/fonts.ts";

isolateFonts();

const [RED, GREEN, BLUE, YELLOW, NOTHING] = [
  [255, 0, 0, 255],
  [0, 160, 0, 255],
  [0, 0, 255, 255],
  [255, 200, 0, 255],
  [0, 0, 0, 0],
];

/** The em square of the first glyph covers 0 to 100 both ways. */
function drawn(font, text, state = {}, settings = {}) {
  registerFont(typeof font === "string" ? testFont(font) : font, { family: "Color" });
  const ctx = contextWith({ font: "100px Color", ...state }, settings);
  ctx.fillText(text, 0, 80);
  return ctx;
}

describe.each(["colr0.otf", "colr1.otf", "cbdt.ttf", "sbix.otf"])("emoji from %s", (file) => {
  it.each([{}, { gammaCorrect: true }])("keep their colours and join into sequences, with %j", (settings) => {
    const ctx = drawn(file, "😀👩‍💻", { fillStyle: "#f0f" }, settings);
    expect([25, 75, 125, 175].map((x) => pixelAt(ctx, x, 50))).toEqual([YELLOW, GREEN, GREEN, BLUE]);
    expect(inkBoxOf(ctx)).toEqual([0, 0, 200, 100]);
    expect(ctx.measureText("😀").actualBoundingBoxAscent).toBeCloseTo(80, 6);
  });

  it("are drawn at any size", () => {
    expect(pixelAt(drawn(file, "😀", { font: "300px Color" }), 160, 50)).toEqual(GREEN);
  });
});

describe("a colour glyph", () => {
  it("uses the fill colour where the font asks for it, and fades with its alpha", () => {
    const ctx = drawn("colr0.otf", "a", { fillStyle: "#f0f" });
    ctx.fillStyle = "#00f8";
    ctx.fillText("a", 100, 80);
    expect([25, 75, 125].map((x) => pixelAt(ctx, x, 50))).toEqual([[255, 0, 255, 255], GREEN, [0, 0, 255, 136]]);
  });

  it("is one operation with the rest of its line", () => {
    const copied = drawn("colr0.otf", "😀👩", { globalCompositeOperation: "copy" });
    expect([pixelAt(copied, 75, 50), pixelAt(copied, 175, 50)]).toEqual([GREEN, RED]);
    const shadowed = drawn("colr0.otf", "😀👩", { shadowColor: "#000", shadowOffsetX: -50 });
    expect(pixelAt(shadowed, 75, 50)).toEqual(GREEN);
  });

  it.each([
    ["a padded linear gradient", "a", [10, 50, RED], [50, 50, YELLOW], [90, 50, BLUE]],
    ["a repeated, slanted one", "b", [50, 79, YELLOW], [0, 79, YELLOW]],
    ["a reflected one", "c", [60, 79, YELLOW], [80, 59, BLUE], [20, 79, RED]],
    ["a radial gradient", "d", [40, 50, RED], [1, 1, BLUE]],
    ["a shrinking, reflected one", "e", [85, 50, RED], [60, 50, BLUE]],
    ["a sweep", "f", [80, 45, RED], [80, 55, BLUE]],
    ["a reversed, reflected sweep", "g", [50, 20, RED], [50, 80, RED], [20, 50, BLUE]],
    ["multiplying", "h", [30, 50, [0, 125, 0, 255]], [70, 50, YELLOW]],
    ["exclusive or", "i", [30, 50, RED], [70, 50, NOTHING]],
    ["a clip around a turned shape", "k", [30, 70, GREEN], [70, 30, NOTHING], [5, 80, NOTHING]],
    ["the backdrop alone", "l", [50, 50, BLUE], [2, 2, NOTHING]],
  ])("can be painted with %s", (_, character, ...samples) => {
    const ctx = drawn("colr1.otf", character);
    for (const [x, y, color] of samples) {
      const errors = pixelAt(ctx, x, y).map((value, i) => Math.abs(value - color[i]));
      // A pixel's centre is up to half a pixel from the stop, on ramps of up to 20 levels a pixel.
      expect(Math.max(...errors), `at ${x}, ${y}`).toBeLessThanOrEqual(12);
    }
  });

  it.each([
    ["is not a PNG", 0, [0]],
    ["is past the limit of 2048 pixels a side", 16, u32(5000)],
    ["is damaged", 24, [99]],
  ])("names the font when its bitmap %s", (cause, at, bytes) => {
    const table = tableOf(testFont("cbdt.ttf"), "CBDT");
    table.splice(table.indexOf(0x89) + at, bytes.length, ...bytes);
    const font = altered(testFont("cbdt.ttf"), { CBDT: table });
    expect(() => drawn(font, "❤")).toThrow(`Cannot use the data for "Color" as a font: a bitmap glyph ${cause}`);
  });
});
