import { expect, test, vi } from "vitest";
import { openVector } from "../decode.ts";
import { decodeText } from "../sniff.ts";
import { png, svg, taggedPng } from "../testing/builders.ts";
import { colorsOf } from "../testing/pictures.ts";
import { resolveFonts } from "./fonts.ts";

const open = (markup) => openVector(Buffer.from(markup));
const colors = (markup, scaleX = 1, scaleY = 1) => colorsOf(open(markup).render(scaleX, scaleY, () => null));
const [RED, CLEAR] = [
  [255, 0, 0, 255],
  [0, 0, 0, 0],
];
const LEFT_HALF = '<rect width="1" height="1" fill="red"/>';

test.each([
  ['width="40" height="20.4"', [40, 20]],
  ["width='1in' height = '12pt'", [96, 16]],
  ['width="40" viewBox="0,0,2,1"', [40, 20]],
  ['width="100%" height="40" viewBox="0 0 2 1"', [80, 40]],
  ['viewBox="0 0 10 10"', [150, 150]],
  ['viewBox="0 0 30 10"', [300, 100]],
  ['stroke-width="9"', [300, 150]],
])("the natural size of <svg %s> is %o", (attributes, size) => {
  const { width, height } = open(svg(attributes));
  expect([width, height]).toEqual(size);
});

test("is found behind a prolog, in UTF-16, and without its namespace", () => {
  const prolog = `<?xml version="1.0"?>\n<!-- <a> --><!DOCTYPE svg [<!ENTITY ink "red"><!ENTITY b "<b>">]>`;
  expect(colors(prolog + svg('width="1" height="1"', '<rect width="1" height="1" fill="&ink;"/>'))).toEqual([RED]);
  expect(colors(Buffer.from(`\ufeff<svg width="1" height="1">${LEFT_HALF}</svg>`, "utf16le"))).toEqual([RED]);
});

test("is read in the encoding that it declares", () => {
  const markup = '<?xml version="1.0" encoding="ISO-8859-1"?><svg>café</svg>';
  expect(decodeText(Buffer.from(markup, "latin1"))).toBe(markup);
});

test("is drawn sharp at any scale, even or not", () => {
  expect(colors(svg('width="2" height="1"', LEFT_HALF), 2, 1)).toEqual([RED, RED, CLEAR, CLEAR]);
});

test("keeps its margins when its view box has another shape", () => {
  const row = [CLEAR, CLEAR, RED, RED, CLEAR, CLEAR];
  expect(colors(svg('width="3" height="1" viewBox="0 0 1 1"', LEFT_HALF), 2, 1)).toEqual([...row, ...row]);
});

test("gives straight alpha, on its background if that is a colour", () => {
  const faint = '<rect width="1" height="1" fill="red" opacity="0.2"/>';
  expect(colors(svg('width="1" height="1" style="background: url(a.png)"', faint))).toEqual([[255, 0, 0, 51]]);
  expect(colors(svg('width="1" height="1" style="background-color: red"'))).toEqual([RED]);
});

test("shows images inside itself, and none from outside", () => {
  const showing = (href) => colors(svg('width="45" height="29"', `<image width="45" height="29" href="${href}"/>`))[0];
  expect(showing(`data:image/png;base64,${taggedPng().toString("base64")}`)).toEqual([40, 30, 220, 255]);
  expect(showing(new URL("../testing/files/rgb.jpg", import.meta.url).pathname)).toEqual(CLEAR);
});

test("cannot take all the memory through an image inside it", () => {
  const bomb = png({ width: 20_000, height: 20_000, colorType: 6, rows: [0] }).toString("base64");
  const markup = svg('width="1" height="1"', `<image width="1" height="1" href="data:image/png;base64,${bomb}"/>`);
  expect(() => colors(markup)).toThrow(/SVG image: .* needs too much memory/);
});

test("is never rasterized past its limits", () => {
  const image = open(svg('width="100" height="100"'));
  expect(image.sizeAt(1e300, 1e300)).toEqual({ width: 5793, height: 5793 });
  expect(image.sizeAt(1e-9, Number.NaN)).toEqual({ width: 1, height: 1 });
});

test.each([
  [svg("", "<g>"), /SVG image: .*expected 'g' tag/],
  ["<svg width=1>", /SVG image: its root element is malformed/],
  [svg('width="0" height="5"'), /SVG image: its size is 0×5/],
  [svg('width="1e6" height="1e6"'), /SVG image of 1000000×1000000 is past the limit/],
  [svg("", "<g>".repeat(100_000)), /Cannot decode the SVG image/],
])("%#: a bad one gets an error, and the next one works", (markup, message) => {
  expect(() => open(markup)).toThrow(message);
  expect(colors(svg('width="1" height="1"', LEFT_HALF))).toEqual([RED]);
});

test.each([
  [`font-family="Missing, 'My Font'"`, `font-family="Own"`],
  [`style="font-family: &quot;My Font&quot;, serif; fill: red"`, `style="font-family:Own; fill: red"`],
  [`style='font-family:Missing' x='1'`, `style='font-family:Default' x='1'`],
  [`style="font-family:'My Font'" x="1"`, `style="font-family:Own" x="1"`],
  [`font-family="inherit"`, `font-family="inherit"`],
])("%s is rewritten to the name inside the font", (before, after) => {
  const names = { "My Font": "Own", serif: "Default" };
  const findFonts = (family) => (names[family] ? { ownName: names[family], files: [] } : null);
  expect(resolveFonts(`<text ${before}>`, findFonts).markup).toBe(`<text ${after}>`);
});

test("looks for no fonts when it has no text", () => {
  const findFonts = vi.fn();
  open(svg('font-family="serif"')).render(1, 1, findFonts);
  expect(findFonts).not.toHaveBeenCalled();
});
