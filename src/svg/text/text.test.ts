import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { svg } from "../../codecs/testing/builders.ts";
import { createCanvas, registerFont } from "../../index.ts";
import { ARABIC, isolateFonts, testFont } from "../../text/testing/fonts.ts";
import { BLUE, dataUrl, draw, edgesOf, LIME, open, pixelAt, pixelsOf } from "../testing/drawing.ts";

isolateFonts();

const fontFace = (family, file) =>
  `<style>@font-face { font-family: ${family}; src: url(a.woff), url(${dataUrl("font/woff2", file)}) format("woff2") }</style>`;
/** Its A is a box of one em, from 0.8 above the baseline. */
const BLOCKS = fontFace("Own", testFont("blocks.woff2"));
const inBlocks = (content) => draw(`${BLOCKS}<g font-family="Own" font-size="10">${content}</g>`, 80);

test.each([
  ["Hello", "bold 20px Arial"],
  ["مرحبا", "20px serif"],
  ["aשלוםb", "20px sans-serif"],
])("%s is what fillText draws in %s", (text, font) => {
  registerFont(ARABIC, { family: "Other" });
  const ctx = Object.assign(createCanvas(80, 80).getContext("2d"), { font });
  ctx.fillText(text, 5, 40);
  expect(pixelsOf(draw(`<text x="5" y="40" style="font: ${font}">${text}</text>`, 80)).join()).toBe(
    pixelsOf(ctx).join(),
  );
});

test.each([
  ['<text x="10" y="20">AA</text>', [10, 12, 30, 22]],
  ['<text x="40" y="20" text-anchor="middle">\n  A<tspan>A</tspan>  </text>', [30, 12, 50, 22]],
  ['<text x="40" y="20" direction="rtl">AA</text>', [20, 12, 40, 22]],
  ['<text x="10 40" y="20" dy="0 5">AAA</text>', [10, 12, 60, 27]],
  ['<text x="10" y="20">A<tspan x="0" dy="1.5em">A</tspan></text>', [0, 12, 20, 37]],
  ['<text x="10" y="20" letter-spacing="5">AA</text>', [10, 12, 35, 22]],
  ['<text x="10" y="20" textLength="50">AAA</text>', [10, 12, 60, 22]],
  ['<text x="10" y="20" textLength="6" lengthAdjust="spacingAndGlyphs">AAA</text>', [10, 12, 16, 22]],
  ['<text x="10" y="20" rotate="90">A</text>', [8, 20, 18, 30]],
  ['<text x="10" y="20" dominant-baseline="central">A</text>', [10, 15, 20, 25]],
  ['<text x="10" y="20"><tspan baseline-shift="50%">A</tspan></text>', [10, 7, 20, 17]],
  ['<text x="10" y="20" writing-mode="tb" rotate="-90">A</text>', [10, 15, 20, 25]],
  ['<text x="10" y="20" writing-mode="tb">AA</text>', [5, 20, 15, 40]],
  ['<text x="10" y="20"><tspan display="none">A</tspan><tspan visibility="hidden">A</tspan>A</text>', [20, 12, 30, 22]],
  ['<path id="p" d="M20 0v32"/><text><textPath href="#p" startOffset="4">AAAAA</textPath></text>', [18, 4, 28, 34]],
  [
    '<clipPath id="c"><text x="10" y="20">A</text></clipPath><rect width="80" height="80" clip-path="url(#c)"/>',
    [10, 12, 20, 22],
  ],
  [
    '<foreignObject width="60" height="40"><div xmlns="http://www.w3.org/1999/xhtml" style="text-align: center; line-height: 2">AA<br/>A</div></foreignObject>',
    [20, 5, 40, 35],
  ],
])("%s covers %o", (content, edges) => expect(edgesOf(inBlocks(content))).toEqual(edges));

test("spans are ordered by the bidi algorithm", () => {
  const spans = '<tspan fill="lime">A</tspan><tspan fill="blue">A</tspan>';
  const ctx = inBlocks(`<text x="20" y="20" direction="rtl" unicode-bidi="bidi-override">${spans}</text>`);
  expect([pixelAt(ctx, 5, 15), pixelAt(ctx, 15, 15)]).toEqual([BLUE, LIME]);
});

test("a span's opacity applies to all of it at once", () => {
  const ctx = inBlocks(
    '<text y="20"><tspan opacity="0.2" fill="red">A<tspan x="0" fill="blue">A</tspan></tspan></text>',
  );
  expect(pixelAt(ctx, 5, 15)).toEqual([0, 0, 255, 51]);
});

test("Figma's angular gradient is drawn from its HTML", () => {
  const style = "background:conic-gradient(from 90deg,lime 0deg,lime 180deg,rgba(0, 0, 255, 1) 180deg);height:100%";
  const ctx = draw(
    `<foreignObject width="40" height="40"><div xmlns="http://www.w3.org/1999/xhtml" style="${style}"/></foreignObject>`,
  );
  expect([pixelAt(ctx, 20, 30), pixelAt(ctx, 20, 10)]).toEqual([LIME, BLUE]);
});

test("a decoration has the paint of the element that asks for it", () => {
  const ctx = inBlocks(
    '<g fill="lime" text-decoration="overline"><text y="60" font-size="40" fill="blue">A</text></g>',
  );
  expect([pixelAt(ctx, 20, 26), pixelAt(ctx, 20, 40)]).toEqual([LIME, BLUE]);
});

test("a document's font is its own, and one registered after loading is used", () => {
  inBlocks("<text>A</text>");
  const image = open(svg('width="80" height="80"', '<text x="10" y="20" font-family="Own" font-size="10">AA</text>'));
  const edges = () => {
    const ctx = createCanvas(80, 80).getContext("2d");
    ctx.drawImage(image, 0, 0);
    return edgesOf(ctx);
  };
  expect(edges()[2]).toBeLessThan(26);
  registerFont("fonts/blocks.otf", { family: "Own" });
  expect(edges()).toEqual([10, 12, 30, 22]);
});

test("a damaged font gives way to the next family", () => {
  const text = '<text y="20" font-family="Own, Arial">A</text>';
  expect(pixelsOf(draw(fontFace("Own", readFileSync(ARABIC).subarray(0, 99)) + text)).join()).toBe(
    pixelsOf(draw(text)).join(),
  );
});
