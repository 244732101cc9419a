// That Chromium parses these files as meant is in conformance/vector-files.spec.ts.
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { convertSVGTextToPath, createCanvas, loadImage, SVGCanvas, SvgExportFlag } from "../../index.ts";
import { Canvas as SkiaCanvas } from "../../skia-canvas.ts";
import { countOf, pdfOf, svgOf, textOf } from "../testing/files.ts";

const hello = (ctx) => ctx.fillText("Hello", 10, 20);
const idsOf = (markup) => [...markup.matchAll(/ id="([^"]+)"/g)].map(([, id]) => id);

it("has text as outlines, each once, unless it is asked for as text", () => {
  const [outlined, text] = [svgOf(hello), svgOf(hello, { outline: false })];
  expect(["text", "path", "use"].map((element) => countOf(outlined, element))).toEqual([0, 4, 5]);
  expect(text).toMatch(/<text [^>]*font-family="&quot;Arimo&quot;, sans-serif" font-size="10"[^>]*>Hello<\/text>/);
});

it.each([
  ["svg", 0],
  [SvgExportFlag.ConvertTextToPaths, 0],
  [SvgExportFlag.NoPrettyXML, 1],
  [SvgExportFlag.RelativePathEncoding, 1],
])("a canvas made with %s has %d text elements", (type, count) => {
  const canvas = createCanvas(50, 30, type);
  hello(canvas.getContext("2d"));
  expect([canvas.type, canvas instanceof SVGCanvas, countOf(canvas.getContent().toString(), "text")]).toEqual([
    "svg",
    true,
    count,
  ]);
  expect(canvas.toBuffer()).toEqual(canvas.getContent());
  expect(() => canvas.getContext("2d").addPage()).toThrow(/one page/);
});

it("keeps every text attribute on a text element, at the scale of the text", () => {
  const state = {
    letterSpacing: "0.1em",
    wordSpacing: "3px",
    fontStretch: "condensed",
    fontKerning: "none",
    fontVariantCaps: "all-small-caps",
    textRendering: "optimizeSpeed",
    lang: "tr",
  };
  const draw = (ctx) => {
    Object.assign(ctx, state).scale(2, 2);
    hello(ctx);
  };
  expect(svgOf(draw, { outline: false })).toContain(
    ' font-stretch="condensed" letter-spacing="2" word-spacing="6" text-rendering="optimizeSpeed" xml:lang="tr"' +
      ' style="font-variant-caps:all-small-caps;font-kerning:none"',
  );
});

it("puts the room of a justified line between its words", () => {
  const ctx = Object.assign(new SkiaCanvas(200, 50).getContext("2d"), { wordSpacing: "2px" });
  const room = 90 - ctx.measureText("a b").width;
  Object.assign(ctx, { textWrap: true, textAlign: "justify" }).fillText("a b incomprehensibilities", 0, 20, 90);
  const [, spacing] = /word-spacing="(.*?)"/.exec(ctx.canvas.toBufferSync("svg", { outline: false }).toString());
  expect(Number(spacing)).toBeCloseTo(2 + room);
});

it("has ids that differ from another file's, and are the same for the same drawing", () => {
  const [first, again, other] = [svgOf(hello), svgOf(hello), svgOf((ctx) => ctx.fillText("Hello", 11, 20))];
  expect(again).toBe(first);
  expect(new Set([...idsOf(first), ...idsOf(other)]).size).toBe(8);
  expect(idsOf(svgOf(hello, { idPrefix: "chart-" }))).toEqual(["chart-0", "chart-1", "chart-2", "chart-3"]);
  expect(() => svgOf(hello, { idPrefix: '"><' })).toThrow(/idPrefix must be/);
});

it("has a JPEG or a PNG as it came, once, however it is cropped", async () => {
  const files = {
    jpeg: readFileSync("src/codecs/testing/files/progressive.jpg"),
    png: createCanvas(300, 200).toBuffer(),
  };
  for (const [type, file] of Object.entries(files)) {
    const image = await loadImage(file);
    const markup = svgOf((ctx) => {
      ctx.drawImage(image, 0, 0, 9, 9);
      ctx.drawImage(image, 2, 2, 5, 5, 50, 50, 20, 20);
    });
    expect([
      countOf(markup, "image"),
      markup.includes(`data:image/${type};base64,${file.toString("base64")}"`),
    ]).toEqual([1, true]);
  }
});

const FILTERED = `<svg xmlns="http://www.w3.org/2000/svg" width="90" height="40">
  <filter id="f"><feMorphology operator="dilate" radius="1"/></filter><text y="20" filter="url(#f)">Bold</text></svg>`;

it("keeps the filter of an SVG image, whose text a PDF can still give back", async () => {
  const image = await loadImage(Buffer.from(FILTERED));
  const draw = (ctx) => ctx.drawImage(image, 0, 0);
  expect([countOf(svgOf(draw), "feMorphology"), countOf(svgOf(draw), "image"), await textOf(pdfOf(draw))]).toEqual([
    1,
    0,
    "Bold",
  ]);
});

it("convertSVGTextToPath leaves outlines in place of text", () => {
  const markup = convertSVGTextToPath(FILTERED).toString();
  expect([countOf(markup, "text"), countOf(markup, "path id=\\S+"), markup.includes('width="90" height="40"')]).toEqual(
    [0, 4, true],
  );
  expect(() => convertSVGTextToPath(createCanvas(1, 1).toBuffer())).toThrow(/needs an SVG file/);
});
