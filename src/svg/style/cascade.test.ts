import { expect, test } from "vitest";
import { svg } from "../../codecs/testing/builders.ts";
import { BLACK, colorAt, draw, drawFile, edgesOf, LIME, pixelAt, square } from "../testing/drawing.ts";

// The values are Chromium's.
test.each([
  ["fill:#0a0;fill:color(display-p3 0.3 0.66 0.19)", [4, 171, 2, 255]],
  ["fill:rgb(10.5,160.2,20.7)", [11, 160, 21, 255]],
  ["fill:hsl(120deg,100%,30%)", [0, 153, 0, 255]],
  ["fill:rgb(0 160 0 / 50%)", [0, 159, 0, 128]],
  ["fill:oklch(60% .17 150)", [0, 155, 68, 255]],
  ["fill:light-dark(rgb(0, 255, 0), red)", LIME],
  ["fill:rebeccapurple", [102, 51, 153, 255]],
  ["color:lime;fill:currentcolor", LIME],
  ["color:lime;fill:color-mix(in srgb, currentColor 100%, red)", LIME],
  ["fill:lime;fill:undefined", LIME],
  ["fill:lime!important;fill:red", LIME],
  ["FILL : lime /* ; fill: red */", LIME],
  ["fill:lime;font-family:'a;fill:red;b'", LIME],
  ["fill:url(#none) lime", LIME],
  ["fill:var(--k, lime)", LIME],
  ["--a:var(--b);--b:0 255 0;fill:rgb(var(--a))", LIME],
  ["--a:var(--a);fill:var(--a, var(--b, lime))", LIME],
  ["--a:9px;fill:red;fill:var(--a)", BLACK],
])("style=%j", (style, color) => {
  colorAt(square(`style="${style}"`)).forEach((level, i) => {
    // A float converted to a byte may round the other way.
    expect(Math.abs(level - color[i])).toBeLessThanOrEqual(1);
  });
});

test.each([
  "rect { fill: lime }",
  "#r { fill: lime } g .a.b { fill: red }",
  ".b { fill: red } .a { fill: lime }",
  "* { fill: lime !important } #r { fill: red }",
  "g > rect:first-child:not(.c)[width='40'] { fill: lime }",
  ":where(#r) { fill: red } rect:hover, rect::before { fill: red } * > rect { fill: lime }",
  ":root { --ink: lime } rect { fill: var(--ink) }",
  "g { fill: lime } rect { fill: inherit }",
  "rect { fill: lime } rect, :no-such-thing { fill: red }",
  "@import url(other.css); }{ bad } rect { nonsense; fill: lime",
  "@media (min-width: 30px) { rect { fill: lime } } @media print, (prefers-color-scheme: dark) { rect { fill: red } }",
  "rect { fill: lime } @layer base { #r { fill: red } }",
  "g { &amp; .a { fill: lime } }",
  "<![CDATA[ g > .a { fill: lime } ]]>",
])("the sheet %j makes it lime", (sheet) => {
  expect(colorAt(`<g>${square('id="r" class="a  b" fill="red"')}</g><style>${sheet}</style>`)).toEqual(LIME);
});

test("what is used inherits from the use, variables included", () => {
  const ctx = draw(`<defs fill="red"><rect id="a" width="9" height="9" stroke="var(--s, none)"/></defs>
    <use href="#a" fill="lime"/><use href="#a" x="20" stroke-width="20" style="--s: lime"/>`);
  expect([pixelAt(ctx, 4, 4), pixelAt(ctx, 24, 15), pixelAt(ctx, 4, 15)[3]]).toEqual([LIME, LIME, 0]);
});

test.each([
  ['width="0.25in" height="15pt"', [0, 0, 24, 20]],
  ['width="50%" height="2em" font-size="5"', [0, 0, 20, 10]],
  ['width="25vw" height="1rem" font-size="5"', [0, 0, 10, 16]],
  ['width="1em" height="9" style="font: bold 75%/2 serif"', [0, 0, 12, 9]],
  ['width="1" height="9" style="width: calc(50% + 2px); x: 3px"', [3, 0, 25, 9]],
  ['width="10" height="5" transform="translate(20,4) rotate(90)scale(2)"', [10, 4, 20, 24]],
  ['width="10" height="5" transform="translate(20) nonsense(1)"', [0, 0, 10, 5]],
  ['width="10" height="5" transform="scale(3)" style="transform: translate(25%, 1em)"', [10, 16, 20, 21]],
  [
    'x="10" y="10" width="10" height="4" style="rotate: 90deg; transform-box: fill-box; transform-origin: center"',
    [13, 7, 17, 17],
  ],
])("<rect %s> covers %o", (attributes, edges) => expect(edgesOf(draw(`<rect ${attributes}/>`))).toEqual(edges));

test("the root's background is painted, if it is a colour", () => {
  const on = (style) => pixelAt(drawFile(svg(`width="9" height="9" style="${style}"`)), 4, 4);
  expect([
    on("background: url(a.png) lime"),
    on("background-color: light-dark(lime, red)"),
    on("background: url(a.png)")[3],
  ]).toEqual([LIME, LIME, 0]);
});
