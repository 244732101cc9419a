import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { CanvasRenderingContext2D, Context2d, createCanvas, DOMMatrix, GlobalFonts, ImageData } from "../../index.ts";

const newContext = (width = 40, height = 40) => createCanvas(width, height).getContext("2d");
const pixels = (ctx) => [...ctx.getImageData(0, 0, ctx.canvas.width, ctx.canvas.height).data];
const alphas = (ctx) => new Set(pixels(ctx).filter((_, i) => i % 4 === 3));

test("the context is of the one standard class", () => {
  expect(Object.getPrototypeOf(newContext())).toBe(CanvasRenderingContext2D.prototype);
  expect(Context2d).toBe(CanvasRenderingContext2D);
});

test.each([
  ["antialias", "default", "gray"],
  ["patternQuality", "good", "best"],
  ["quality", "good", "fast"],
  ["textDrawingMode", "path", "glyph"],
  ["fontFeatureSettings", "normal", '"tnum"'],
  ["fontVariantLigatures", "normal", "no-common-ligatures contextual"],
  ["fontVariantNumeric", "normal", "tabular-nums slashed-zero"],
  ["fontVariantPosition", "normal", "super"],
])("%s ignores a bad value, and is saved and reset", (name, initial, value) => {
  const ctx = newContext();
  ctx.save();
  for (const given of [value, "nonsense", "constructor", `${value} ${value}`]) ctx[name] = given;
  ctx.save();
  expect(ctx[name]).toBe(value);
  ctx.restore();
  ctx.restore();
  expect(ctx[name]).toBe(initial);
  ctx[name] = value;
  ctx.canvas.width = 5;
  expect(ctx[name]).toBe(initial);
});

describe.each<[string, (ctx) => void]>([
  ["a rectangle", (ctx) => ctx.fillRect(3.3, 4.6, 20.5, 10.2)],
  ["a fill", (ctx) => [ctx.arc(20, 20, 13.3, 0, 7), ctx.fill()]],
  ["a stroke", (ctx) => [ctx.arc(20, 20, 13.3, 0, 4), ctx.stroke()]],
  ["a clip", (ctx) => [ctx.arc(20, 20, 13.3, 0, 7), ctx.clip(), ctx.fillRect(0, 0, 40, 40)]],
  ["text", (ctx) => Object.assign(ctx, { font: "30px serif" }).fillText("Sg", 2, 28)],
])("%s", (_, draw) => {
  test.each(["none", "subpixel"])("has hard edges only if antialias is none: %s", (antialias) => {
    const ctx = Object.assign(newContext(), { antialias });
    draw(ctx);
    expect(alphas(ctx).size === 2).toBe(antialias === "none");
  });
});

describe("the filter", () => {
  function enlarged(state) {
    const source = newContext(2, 1);
    source.fillRect(0, 0, 1, 1);
    const ctx = Object.assign(newContext(16, 1), state);
    ctx.drawImage(source.canvas, 0, 0, 16, 1);
    return pixels(ctx);
  }

  test.each(["patternQuality", "quality"])("is chosen by %s", (name) => {
    expect(enlarged({ [name]: "nearest" })).toEqual(enlarged({ imageSmoothingEnabled: false }));
    expect(enlarged({ [name]: "best" })).toEqual(enlarged({ imageSmoothingQuality: "high" }));
    expect(enlarged({ [name]: "best" })).not.toEqual(enlarged({ [name]: "bilinear" }));
  });

  test("smooths only if imageSmoothingEnabled agrees, in whichever order they are set", () => {
    const blocky = enlarged({ imageSmoothingEnabled: false });
    expect(enlarged({ patternQuality: "fast", imageSmoothingEnabled: true })).toEqual(blocky);
    expect(enlarged({ imageSmoothingEnabled: false, patternQuality: "best" })).toEqual(blocky);
    expect(enlarged({ quality: "fast", patternQuality: "bilinear" })).toEqual(enlarged({}));
    expect(Object.assign(newContext(), { patternQuality: "fast" }).imageSmoothingEnabled).toBe(true);
  });
});

test("text drawn as paths can lie between pixel rows", () => {
  const drawn = (textDrawingMode, y) => {
    const ctx = Object.assign(newContext(), { textDrawingMode });
    ctx.fillText("E", 5, y);
    return pixels(ctx);
  };
  expect(drawn("glyph", 20.3)).toEqual(drawn("glyph", 20));
  expect(drawn("path", 20.3)).not.toEqual(drawn("path", 20));
});

test("currentTransform reads and replaces the transform", () => {
  const ctx = newContext();
  ctx.translate(1, 2);
  expect(ctx.currentTransform).toEqual(new DOMMatrix([1, 0, 0, 1, 1, 2]));
  ctx.currentTransform = new DOMMatrix().scale(3);
  expect(`${ctx.getTransform()}`).toBe("matrix(3, 0, 0, 3, 0, 0)");
});

test("font variants turn on features, and fontFeatureSettings has the last word", () => {
  const inter = "node_modules/@fontsource-variable/inter/files/inter-latin-standard-normal.woff2";
  GlobalFonts.register(readFileSync(inter), "Inter");
  const width = (text, state) => Object.assign(newContext(), { font: "40px Inter" }, state).measureText(text).width;
  const tabular = { fontVariantNumeric: "tabular-nums" };
  expect(width("111", tabular)).toBe(width("111", { fontFeatureSettings: '"tnum"' }));
  expect(width("111", tabular)).toBeGreaterThan(width("111", {}));
  expect(width("111", { fontFeatureSettings: '"tnum" 0', ...tabular })).toBe(width("111", {}));
  expect(width("->", { fontVariantLigatures: "none" })).toBe(width("->", { fontFeatureSettings: '"calt" 0' }));
});

test("drawCanvas draws a canvas, and a pattern can be made of an ImageData", () => {
  const ctx = newContext(2, 1);
  ctx.fillStyle = ctx.createPattern(new ImageData(new Uint8ClampedArray([1, 2, 3, 255]), 1), "repeat");
  ctx.fillRect(0, 0, 2, 1);
  const copy = newContext(2, 1);
  copy.drawCanvas(ctx.canvas, 1, 0);
  expect(pixels(copy)).toEqual([0, 0, 0, 0, 1, 2, 3, 255]);
});

test("marks that only a PDF would show leave an image alone", () => {
  const ctx = newContext();
  ctx.beginTag("Link", "dest='top'");
  ctx.endTag("Link");
  ctx.annotateNamedDestination(0, 0, "top");
  ctx.annotateLinkToDestination(0, 0, 9, 9, "top");
  ctx.annotateLinkUrl(0, 0, 9, 9, "https://example.com");
  expect(alphas(ctx)).toEqual(new Set([0]));
});

test("the pixel format RGB24 is opaque", () => {
  expect(alphas(createCanvas(2, 2).getContext("2d", { pixelFormat: "RGB24" }))).toEqual(new Set([255]));
  expect(alphas(createCanvas(2, 2).getContext("2d", { pixelFormat: "RGBA32" }))).toEqual(new Set([0]));
});

test("the supported values of fontSizeAdjust and fontOpticalSizing can be set", () => {
  const state = { fontSizeAdjust: "none", fontOpticalSizing: "auto" };
  expect(Object.assign(newContext(), state)).toMatchObject(state);
});

test("the standard's operators are still taken, and unknown ones ignored", () => {
  const ctx = newContext();
  for (const operator of ["multiply", "darker"]) ctx.globalCompositeOperation = operator;
  expect(ctx.globalCompositeOperation).toBe("multiply");
});
