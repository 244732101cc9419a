import { beforeEach, describe, expect, it } from "vitest";
import { CORE } from "../api/context/core.ts";
import { setTextStyle } from "../api/context/text-styles.ts";
import { registerFont } from "../index.ts";
import { contextWith, inkBoxOf, inkOf, isolateFonts, pixelAt, pixelsOf } from "./testing/fonts.ts";

isolateFonts();
beforeEach(() => registerFont("fonts/blocks.otf", { family: "Blocks" }));

function drawn(state, draw, settings = {}) {
  const ctx = contextWith({ font: "20px Blocks", ...state }, settings);
  draw(ctx);
  return ctx;
}

describe.each([{}, { gammaCorrect: true }])("text on a canvas with %j", (settings) => {
  it.each([
    [{}, [100, 34, 120, 54]],
    [{ textAlign: "center", textBaseline: "middle" }, [90, 40, 110, 60]],
    [{ direction: "rtl", textBaseline: "top" }, [80, 50, 100, 70]],
    [{ textAlign: "end", textBaseline: "bottom" }, [80, 30, 100, 50]],
    [{ font: "400px Blocks" }, [100, 0, 200, 100]],
    [{ font: "0px Blocks" }, [Infinity, Infinity, -Infinity, -Infinity]],
  ])("is placed by %j", (state, box) => {
    expect(inkBoxOf(drawn(state, (ctx) => ctx.fillText("A", 100, 50), settings))).toEqual(box);
  });

  it("is stroked with the pen", () => {
    const ctx = drawn({ lineWidth: 4, strokeStyle: "#f00" }, (ctx) => ctx.strokeText("A", 100, 50), settings);
    expect(inkOf(ctx)).toBe(24 * 24 - 16 * 16);
    expect(pixelAt(ctx, 99, 40)).toEqual([255, 0, 0, 255]);
  });
});

describe("text", () => {
  it("has its baseline on a pixel boundary, and x to a quarter of a pixel", () => {
    const ctx = drawn({}, (ctx) => ctx.fillText("A", 10.3, 50.4));
    expect(inkBoxOf(ctx)).toEqual([10, 34, 31, 54]);
    expect(pixelAt(ctx, 10, 40)[3]).toBe(191);
    const upright = drawn({}, (ctx) => {
      ctx.setTransform(0, 1, -1, 0, 50.4, 10);
      ctx.fillText("A", 0, 0);
    });
    expect(inkBoxOf(upright)).toEqual([46, 10, 66, 30]);
  });

  it("falls exactly where it is put when drawn as paths", () => {
    const ctx = drawn({}, (ctx) => {
      setTextStyle(ctx[CORE], "drawsPaths", true);
      ctx.fillText("A", 10.4, 50.4);
    });
    expect([pixelAt(ctx, 10, 40)[3], pixelAt(ctx, 20, 34)[3]]).toEqual([153, 153]);
  });

  it("looks the same from masks as from outlines", () => {
    const [masks, outlines] = [false, true].map((drawsPaths) =>
      drawn({ font: "20px Blocks" }, (ctx) => {
        setTextStyle(ctx[CORE], "drawsPaths", drawsPaths);
        ctx.scale(-2, 1.5);
        ctx.fillText("O O", -80.125, 40);
      }),
    );
    const expected = pixelsOf(outlines);
    // Masks hold coverage in fewer bits than outlines are drawn with.
    expect(pixelsOf(masks).every((value, i) => Math.abs(value - expected[i]) <= 1)).toBe(true);
    expect(inkOf(masks)).toBeCloseTo(2 * 3 * Math.PI * (8 * 8 - 4 * 4), -0.5);
  });

  it("is squeezed to maxWidth about its alignment point", () => {
    expect(inkBoxOf(drawn({ textAlign: "right" }, (ctx) => ctx.fillText("AAA", 100, 50, 30)))).toEqual([
      70, 34, 100, 54,
    ]);
  });

  it("has its pen and its paint squeezed with it", () => {
    const ctx = drawn({ lineWidth: 4 }, (ctx) => {
      ctx.strokeStyle = ctx.createLinearGradient(208, 0, 212, 0);
      ctx.strokeStyle.addColorStop(0, "#f00");
      ctx.strokeStyle.addColorStop(1, "#00f");
      ctx.strokeText("A", 100, 50, 10);
    });
    expect(inkBoxOf(ctx)).toEqual([99, 32, 111, 56]);
    expect([pixelAt(ctx, 100, 40), pixelAt(ctx, 110, 40)]).toEqual([
      [255, 0, 0, 255],
      [0, 0, 255, 255],
    ]);
  });

  it.each([
    [0, 50, 0],
    [0, 50, -1],
    [0, 50, NaN],
    [0, 50, Infinity],
    [NaN, 50],
    [0, Infinity],
    [1e300, 50],
    [0, -1e300],
  ])("is not drawn at %d, %d with maxWidth %d", (...place) => {
    expect(inkOf(drawn({}, (ctx) => ctx.fillText("A", ...place)))).toBe(0);
  });

  it("puts right-to-left letters in their order", () => {
    const ctx = drawn({ font: "100px Blocks" }, (ctx) => ctx.fillText("אב", 0, 80));
    expect([pixelAt(ctx, 20, 30)[3], pixelAt(ctx, 60, 30)[3]]).toEqual([255, 0]);
  });

  it.each(["fillText", "strokeText"])("casts a shadow from off the canvas with %s", (method) => {
    const ctx = drawn({ shadowColor: "#00f", shadowOffsetX: 5000, lineWidth: 2 }, (ctx) => ctx[method]("A", -4950, 50));
    expect(pixelAt(ctx, 50, 40)).toEqual([0, 0, 255, 255]);
  });

  it("draws the part of a very long line that shows", () => {
    expect(inkOf(drawn({}, (ctx) => ctx.fillText("A".repeat(100_000), -1e6, 50)))).toBe(200 * 20);
  });

  it("refuses to pile more glyphs on the canvas than the limit", () => {
    expect(() => drawn({}, (ctx) => ctx.fillText("A".repeat(20_000), 0, 50, 100))).toThrow(/past the limit of 16384/);
  });

  it("is thickened and slanted when the family has no such face", () => {
    const bold = (text) => inkOf(drawn({ font: "bold 64px Blocks" }, (ctx) => ctx.fillText(text, 50, 70)));
    expect(bold("A")).toBeCloseTo(66 * 66, 6);
    expect(bold("O") / (Math.PI * (26.6 ** 2 - 11.8 ** 2))).toBeCloseTo(1, 2);
    expect(inkBoxOf(drawn({ font: "italic 20px Blocks" }, (ctx) => ctx.fillText("A", 100, 50)))).toEqual([
      99, 34, 124, 54,
    ]);
  });
});
