import { expect } from "vitest";
import { parseColor } from "../../src/css/color.ts";
import { parseFilter } from "../../src/css/filter.ts";
import { parseSources } from "../../src/css/font-descriptors.ts";
import { parseFont } from "../../src/css/font-shorthand.ts";
import { parseAmount, parseAngle, parseLength } from "../../src/css/length.ts";
import { parseTransform } from "../../src/css/transform.ts";
import { Path } from "../../src/geometry/path.ts";
import { addSvgPath } from "../../src/geometry/svg-path.ts";
import { readImage } from "../../src/node/read-image.ts";
import { parseDescriptor } from "../../src/text/registry/descriptors.ts";
import { expectFinite, fuzz } from "./harness.ts";
import { textMutator } from "./mutate.ts";

/** For a parser that gives null for invalid text. */
const finiteOrNull = (parse) => (text) => {
  const result = parse(text);
  expectFinite(result);
  return result !== null;
};

fuzz("CSS colour", {
  make: textMutator([
    "#12ab34cd",
    "RebeccaPurple",
    "rgba(12, 34.5, 56, 0.5)",
    "rgb(10% 20% none / 50%)",
    "hsl(120deg 50% 25% / .3)",
    "hsla(1.5turn, 100%, 50%, 1)",
    "hwb(20rad 10% 30%)",
    "lab(50 20 -30)",
    "oklch(0.7 0.1 200 / calc(1 / 3))",
    "color(display-p3 1 0.5 0)",
    "color(rec2020 calc(infinity) 0.2 calc(NaN))",
    "color-mix(in oklab, red 30%, currentcolor)",
    "color-mix(in lch longer hue, transparent, color(xyz 1 0 2) 5%)",
    "rgb(from canvastext calc(r * 2) g b / alpha)",
    "light-dark(tan, #123)",
  ]),
  use(text) {
    const color = parseColor(text);
    if (!color) return false;
    expectFinite(color);
    if (!parseColor(`${color}`)) throw new Error(`It reads back as ${color}, which is invalid`);
  },
});

fuzz("CSS filter", {
  make: textMutator([
    "blur(2px) brightness(1.5) contrast(80%)",
    "drop-shadow(1px -2em 3pt rgb(0 0 0 / 50%)) sepia()",
    "drop-shadow(red 0 0) url(#a) url('b')",
    "hue-rotate(0.25turn) saturate(calc(2 * 3)) invert(1) opacity(.5) grayscale(10%)",
    "blur(calc(1em + max(2px, 1in) / 3))",
  ]),
  use: finiteOrNull((text) => parseFilter(text, 10)),
  isRefusal: (error) => /^A filter is limited/.test(error.message),
});

fuzz("CSS length", {
  make: textMutator([
    "12.5px",
    "-1e2em",
    "50%",
    "3grad",
    "calc(1in - 2 * (3pt + 1rem) / 4)",
    "clamp(1px, 2ex, min(3ch, 4cm))",
    "calc(pow(2, 3) * sin(30deg) * 1turn)",
    "round(up, mod(7px, 2px), calc(infinity * 1px))",
    "calc(sqrt(2) / log(e) + NaN)",
  ]),
  use: finiteOrNull((text) => parseLength(text, 10) ?? parseAngle(text) ?? parseAmount(text)),
});

fuzz("CSS transform", {
  make: textMutator([
    "matrix(1, 2, 3, 4, 5, 6) translate(1px, 2in) scale(2, 50%)",
    "rotate(30deg) skew(1rad, 0) skewX(90deg) translateY(calc(1px + 2cm))",
    "perspective(none) rotate3d(1, 0, 1, 1turn) scale3d(1, 2, 3) perspective(5px)",
    "matrix3d(1,0,0,0, 0,1,0,0, 0,0,1,0, 1,2,3,1)",
  ]),
  // A product of matrices may overflow, as it does in browsers.
  use(text) {
    const transform = parseTransform(text);
    if (!transform) return false;
    expect(transform.elements.map((element) => typeof element).join()).toBe(Array(16).fill("number").join());
  },
});

fuzz("CSS font", {
  make: textMutator([
    "12px serif",
    'italic small-caps bold condensed 1.5em/2 \'A b\', "c\\"d", monospace',
    "oblique 9deg 350 larger/normal Times New Roman, \\41 rial",
    "calc(100 * 4) calc(1em + 50%) /* c */ é, system-ui",
    "caption",
  ]),
  use(text) {
    const font = parseFont(text);
    if (!font) return false;
    expectFinite(font);
    // Escapes can make the serialised form longer than a value may be.
    if (font.text.length < 5000) expect(parseFont(font.text)?.families).toEqual(font.families);
  },
});

const DESCRIPTORS = "style weight stretch unicodeRange featureSettings variationSettings sizeAdjust ascentOverride";

fuzz("font descriptors", {
  make: textMutator([
    "oblique -10deg 20deg",
    "100 bold",
    "condensed calc(50% * 3)",
    "U+26, u+0-7F, U+4??",
    "'liga' off, \"ss01\" 2, 'kern'",
    "'wght' 350.5, 'slnt' calc(-1 * 4)",
    "90%",
    "local('A b'), url(a.woff2) format('woff2') tech(variations), url(\"b c.ttf\")",
  ]),
  use(text) {
    const results = [...DESCRIPTORS.split(" ").map((name) => parseDescriptor(name, text)), parseSources(text)];
    expectFinite(results);
    return results.some(Boolean);
  },
});

fuzz("SVG path data", {
  make: textMutator([
    "M1 2L3 4 5 6H7V8Zm1,1l2-2h.5.5v1e1z",
    "M0 0C1 2 3 4 5 6S7 8 9 10c1 1 2 2 3 0s1 1 2 2",
    "M0 0Q1 2 3 4T5 6q1 1 2 0t3 3",
    "M10 10A5 8 30 1 0 20 20a1 1 0 014 4A0 1 0 0 0 3 3",
  ]),
  use(text) {
    const path = new Path();
    addSvgPath(path, text);
    expectFinite([...path.data.subarray(0, path.length)]);
    return path.length > 0;
  },
});

const afterScheme = textMutator([
  "image/png;base64,iVBORw0KGgo AAAA%4e\nSUhEUg==",
  "image/svg+xml;charset=utf-8,%3Csvg xmlns='a' fill='%23f00'/%3E é%ff%",
  " ; BASE64 ,R0lG-_#fragment",
]);

fuzz("data: URL", {
  // The scheme stays, so that no mutant names a file or a host.
  make: (dice) => `data:${afterScheme(dice)}`,
  use: (url) => expect(readImage(url, { allowNetwork: false }).length).toBeLessThan(3 * url.length),
  isRefusal: (error) => /^Cannot load the image: its data: URL/.test(error.message),
});
