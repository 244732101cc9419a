import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ImageData } from "../index.ts";
import { OPERATORS } from "../list/style.ts";
import { bytesOf, context, pixelAt, runs, worstError } from "./testing/drawing.ts";
import { blend, fromLinear, toLinear } from "./testing/reference-blend.ts";

const level = fc.oneof(fc.noBias(fc.nat(255)), fc.constantFrom(0, 255));
const colors = fc.tuple(level, level, level, level);
const css = ([r, g, b, a]) => `rgba(${r}, ${g}, ${b}, ${a / 255})`;
const premultiplied = ([r, g, b, a]) => [r * a, g * a, b * a, a];

/** What an 8-bit surface holds for a colour, as straight colour again. */
const stored = ([r, g, b, a]) => [...[r, g, b].map((c) => (a ? Math.round((c * a) / 255) / a : 0)), a / 255];
const linear = ([r, g, b, a]) => [...[r, g, b].map((c) => toLinear(c / 255)), a / 255];

function drawn(options, operator, source, destination, asImage) {
  const ctx = context(9, 1, options);
  ctx.putImageData(new ImageData(Uint8ClampedArray.from(Array(9).fill(destination).flat()), 9), 0, 0);
  ctx.globalCompositeOperation = operator;
  if (asImage) {
    const image = context(1, 1, options);
    image.putImageData(new ImageData(Uint8ClampedArray.from(source), 1), 0, 0);
    ctx.imageSmoothingEnabled = false;
    ctx.drawImage(image.canvas, 0, 0, 9, 1);
  } else {
    ctx.fillStyle = css(source);
    ctx.fillRect(0, 0, 9, 1);
  }
  return ctx;
}

const floatsAt = (ctx, x, colorSpace) => ctx.getImageData(x, 0, 1, 1, { colorSpace, pixelFormat: "rgba-float32" }).data;

describe.each(OPERATORS)("%s", (operator) => {
  it("rounds the standard's formula to the nearest level in 8 bits", () => {
    const property = fc.property(
      colors,
      colors,
      fc.boolean(),
      fc.constantFrom(0, 8),
      (source, destination, asImage, x) => {
        const actual = premultiplied(floatsAt(drawn({}, operator, source, destination, asImage), x, "srgb"));
        const isPlain = operator === "source-over" && !asImage;
        const expected = blend(operator, isPlain ? source.map((c) => c / 255) : stored(source), stored(destination));
        // Half a level, and float error.
        expect(worstError(actual, expected) * 255).toBeLessThan(0.52);
      },
    );
    fc.assert(property, runs(100));
  });

  it("follows the standard's formula in linear light when gamma-correct", () => {
    const property = fc.property(
      colors,
      colors,
      fc.boolean(),
      fc.constantFrom(0, 8),
      (source, destination, asImage, x) => {
        const ctx = drawn({ gammaCorrect: true }, operator, source, destination, asImage);
        const expected = blend(operator, linear(source), linear(destination));
        // The modes that divide magnify the error of 32-bit floats.
        expect(worstError(premultiplied(floatsAt(ctx, x, "srgb-linear")), expected)).toBeLessThan(5e-4);
      },
    );
    fc.assert(property, runs(60));
  });

  it("changes nothing outside the clip, and half as much where the clip is half", () => {
    const [whole, clipped] = [context(12, 1), context(12, 1)];
    for (const ctx of [whole, clipped]) {
      ctx.fillStyle = "#39c";
      ctx.fillRect(0, 0, 12, 1);
      ctx.rect(2, 0, ctx === whole ? 12 : 4.5, 1);
      ctx.clip();
      Object.assign(ctx, { globalCompositeOperation: operator, fillStyle: "#40201080" });
      ctx.fillRect(4, 0, 8, 1);
    }
    const at = (ctx, x) => premultiplied(floatsAt(ctx, x, "srgb")).map((c) => c * 255);
    for (const x of [1, 7, 8]) expect(pixelAt(clipped, x, 0)).toEqual([51, 153, 204, 255]);
    for (const x of [2, 5]) expect(at(clipped, x)).toEqual(at(whole, x));
    if (operator === "lighter") return; // Its sum saturates, so it is not linear in coverage.
    // Scaling the source to 8 bits first costs a level, which the modes that divide can double.
    expect(
      worstError(
        at(clipped, 6),
        at(whole, 6).map((c, i) => (c + at(whole, 0)[i]) / 2),
      ),
    ).toBeLessThan(2);
  });

  it("keeps an opaque canvas opaque", () => {
    const ctx = context(7, 3, { alpha: false });
    Object.assign(ctx, { globalCompositeOperation: operator, fillStyle: "#fc08" });
    ctx.fillRect(1.5, 0.5, 4, 2);
    expect(bytesOf(ctx).filter((value, i) => i % 4 === 3 && value !== 255)).toHaveLength(0);
  });
});

describe("the two pipelines", () => {
  const overlay = (options) => {
    const ctx = context(4, 4, options);
    for (ctx.fillStyle of ["white", "rgba(0, 0, 0, 0.5)"]) ctx.fillRect(0, 0, 4, 4);
    return new Set(bytesOf(ctx).filter((_, i) => i % 4 === 0));
  };

  it("give 127 and a dithered 187 or 188 for half black over white", () => {
    expect(overlay({})).toEqual(new Set([127]));
    expect(overlay({ gammaCorrect: true })).toEqual(new Set([187, 188]));
  });

  it("read every opaque level back unchanged at every place in the dither", () => {
    const ctx = context(4, 4, { gammaCorrect: true });
    for (let value = 0; value < 256; value++) {
      ctx.fillStyle = `rgb(${value}, ${value}, ${value})`;
      ctx.fillRect(0, 0, 4, 4);
      expect(new Set(bytesOf(ctx).filter((_, i) => i % 4 < 3))).toEqual(new Set([value]));
    }
  });

  it("dither to the true mean", () => {
    const ctx = context(4, 4, { gammaCorrect: true, alpha: false });
    for (ctx.globalAlpha of [0.01, 0.2, 0.77]) {
      ctx.clearRect(0, 0, 4, 4);
      ctx.fillStyle = "white";
      ctx.fillRect(0, 0, 4, 4);
      const mean = bytesOf(ctx).reduce((sum, value, i) => sum + (i % 4 === 0 ? value : 0), 0) / 16;
      // 16 thresholds resolve a sixteenth of a level.
      expect(Math.abs(mean - 255 * fromLinear(ctx.globalAlpha))).toBeLessThan(1 / 16);
    }
  });
});
