import { expect, test } from "vitest";
import { svg } from "../../codecs/testing/builders.ts";
import { createCanvas } from "../../index.ts";
import {
  BLACK,
  BLUE,
  CLEAR,
  colorAt,
  draw,
  edgesOf,
  inkOf,
  LIME,
  open,
  pixelAt,
  pixelsOf,
  RED,
} from "../testing/drawing.ts";

const BOX = '<rect x="10" y="10" width="20" height="20" fill="red" filter="url(#f)"/>';
const WHOLE = 'filterUnits="userSpaceOnUse" x="0" y="0" width="40" height="40"';
const filtered = (primitives, attributes = `${WHOLE} color-interpolation-filters="sRGB"`) =>
  `<filter id="f" ${attributes}>${primitives}</filter>${BOX}`;
const over = (color, primitive) => `<feFlood flood-color="${color}"/>${primitive}`;

test.each([
  ['<feFlood flood-color="lime" flood-opacity="0.2"/>', [0, 255, 0, 51]],
  ['<feColorMatrix values="0 0 0 0 0  1 0 0 0 0  0 0 0 0 0  0 0 0 1 0"/>', LIME],
  ['<feColorMatrix type="saturate" values="0"/>', [54, 54, 54, 255]],
  ['<feColorMatrix type="luminanceToAlpha"/>', [0, 0, 0, 54]],
  [
    '<feComponentTransfer><feFuncR type="table" tableValues="1 0.2"/><feFuncG type="linear" intercept="0.4"/><feFuncB type="discrete" tableValues="1 0"/></feComponentTransfer>',
    [51, 102, 255, 255],
  ],
  [
    over("#808080", '<feComponentTransfer><feFuncR type="gamma" exponent="2"/></feComponentTransfer>'),
    [64, 128, 128, 255],
  ],
  [over("lime", '<feBlend in2="SourceGraphic" mode="screen"/>'), [255, 255, 0, 255]],
  [over("lime", '<feComposite in2="SourceAlpha" operator="out"/>'), CLEAR],
  [over("blue", '<feComposite in2="SourceGraphic" operator="arithmetic" k2="0.2" k3="1"/>'), [255, 0, 51, 255]],
  [
    '<feFlood flood-color="blue" result="a"/><feMerge><feMergeNode in="SourceGraphic"/><feMergeNode in="SourceAlpha"/><feMergeNode in="a"/></feMerge>',
    BLUE,
  ],
  ['<feOffset in="SourceAlpha"/>', BLACK],
  ['<feDiffuseLighting lighting-color="lime"><feDistantLight elevation="30"/></feDiffuseLighting>', [0, 127, 0, 255]],
  [
    '<feSpecularLighting specularConstant="0.2" specularExponent="9"><fePointLight x="20.5" y="20.5" z="9"/></feSpecularLighting>',
    [255, 255, 255, 51],
  ],
  ['<feDiffuseLighting><feSpotLight z="9" limitingConeAngle="20"/></feDiffuseLighting>', BLACK],
  ['<feTurbulence type="fractalNoise" baseFrequency="0"/>', [128, 128, 128, 128]],
  ["", CLEAR],
])("%s gives %o", (primitives, color) => {
  colorAt(filtered(primitives)).forEach((level, i) => {
    // Exact halves may round either way.
    expect(Math.abs(level - color[i])).toBeLessThanOrEqual(color[i] === 127 || color[i] === 128 ? 1 : 0);
  });
});

test.each([
  ['<feOffset dx="5" dy="-3"/>', [15, 7, 35, 27]],
  ['<feMorphology operator="dilate" radius="3 1"/>', [7, 9, 33, 31]],
  ['<feMorphology radius="6"/>', [16, 16, 24, 24]],
  ['<feConvolveMatrix order="3 1" kernelMatrix="1 0 0"/>', [9, 10, 29, 30]],
  [
    over("red", '<feDisplacementMap in="SourceGraphic" scale="8" xChannelSelector="R" yChannelSelector="G"/>'),
    [6, 14, 26, 34],
  ],
  ['<feOffset x="10" y="10" width="25" height="5"/><feTile height="9"/>', [0, 0, 40, 9]],
  ['<feDropShadow dx="4" dy="6" stdDeviation="0"/>', [10, 10, 34, 36]],
  ['<feImage href="#dot" x="5" y="1"/><rect id="dot" width="3" height="3"/>', [5, 1, 8, 4]],
  ['<feFlood x="50%" height="7"/>', [20, 0, 40, 7]],
])("%s covers %o", (primitives, edges) => expect(edgesOf(draw(filtered(primitives)))).toEqual(edges));

test("the region is a tenth larger than the box, and lengths can be in units of that", () => {
  expect(edgesOf(draw(filtered("<feFlood/>", "")))).toEqual([8, 8, 32, 32]);
  expect(edgesOf(draw(filtered('<feOffset dx="0.25"/>', 'primitiveUnits="objectBoundingBox"')))).toEqual([
    15, 10, 32, 30,
  ]);
});

test("a blur keeps the ink, and has the Gaussian's value one deviation from an edge", () => {
  const ctx = draw(filtered('<feGaussianBlur stdDeviation="2.5 0"/>'));
  expect(inkOf(ctx)).toBeCloseTo(400, 0);
  // Three boxes are within 1% of a Gaussian.
  expect(Math.abs(pixelAt(ctx, 7, 20)[3] - 255 * 0.1587)).toBeLessThan(2.55);
  expect(pixelAt(ctx, 20, 9)).toEqual(CLEAR);
});

test("steps work in linear light unless told otherwise, and every byte survives the way there and back", () => {
  expect(
    colorAt(
      filtered(
        '<feComposite operator="arithmetic" k2="1"/><feComponentTransfer><feFuncR type="linear" slope="0.5"/></feComponentTransfer>',
        WHOLE,
      ),
    ),
  ).toEqual([188, 0, 0, 255]);
  const ramp = (more) =>
    pixelsOf(
      draw(
        `<linearGradient id="g"><stop/><stop offset="1" stop-color="#fff"/></linearGradient><filter id="f"><feColorMatrix type="saturate" values="1"/></filter><rect width="256" height="4" fill="url(#g)" ${more}/>`,
        256,
      ),
    ).join();
  expect(ramp('filter="url(#f)"')).toBe(ramp(""));
});

test("noise is that of the standard's algorithm", () => {
  const color = colorAt(filtered('<feTurbulence type="fractalNoise" baseFrequency="0.07" numOctaves="2" seed="3"/>'));
  // Chromium's, which keeps its gradients in 16 bits and its pixels in 8.
  [143, 167, 213, 116].forEach((level, i) => {
    expect(Math.abs(color[i] - level)).toBeLessThanOrEqual(2);
  });
});

test("a huge region costs only what shows", () => {
  const region = 'filterUnits="userSpaceOnUse" x="-1e7" y="-1e7" width="3e7" height="3e7"';
  expect(
    colorAt(
      filtered(
        over(
          "blue",
          '<feComposite in2="SourceGraphic" operator="arithmetic" k3="1"/><feGaussianBlur stdDeviation="1"/>',
        ),
        region,
      ),
    ),
  ).toEqual(RED);
});

test("so does a huge displacement", () => {
  const map = '<feFlood flood-color="red"/><feDisplacementMap in="SourceGraphic" scale="1e6" xChannelSelector="R"/>';
  expect(edgesOf(draw(filtered(`${map}<feBlend in2="SourceGraphic"/>`)))).toEqual([10, 10, 30, 30]);
});

test("filter functions chain, and a shadow has the current colour", () => {
  const content =
    '<rect width="10" height="10" fill="red" color="lime" style="filter: drop-shadow(20px 20px) invert(1)"/>';
  expect([colorAt(content, 5, 5), colorAt(content, 25, 25)]).toEqual([
    [0, 255, 255, 255],
    [255, 0, 255, 255],
  ]);
});

test("lengths scale and turn with the image", () => {
  const ctx = createCanvas(80, 80).getContext("2d");
  ctx.setTransform(0, 2, -2, 0, 80, 0);
  ctx.drawImage(open(svg('width="40" height="40"', filtered('<feOffset dx="5"/>'))), 0, 0);
  expect(edgesOf(ctx)).toEqual([20, 30, 60, 70]);
});

test("small shapes that share a filter as large as the page cost only their own areas, and keep their shadows", () => {
  const filter =
    '<filter id="f" filterUnits="userSpaceOnUse"><feFlood flood-color="lime"/><feComposite in2="SourceAlpha" operator="in"/><feOffset dx="200"/></filter>';
  const shapes = Array.from(
    { length: 1600 },
    (_, i) => `<rect x="${(i % 40) * 4}" y="${Math.floor(i / 40) * 4}" width="2" height="2" filter="url(#f)"/>`,
  );
  expect(edgesOf(draw(filter + shapes.join(""), 400))).toEqual([200, 0, 358, 158]);
});
