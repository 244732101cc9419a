// Calls whose results are values and errors, not pictures, run here and in Chromium.
import * as library from "exact-canvas";
import { expect, test } from "./harness.ts";

const COLORS = [
  ...["#FA08", " red ", "currentColor", "Canvas", "LinkText", "ButtonFace", "rgb(1,2,3", "rgb(1,2,3.)", "rgb(10%,5,3)"],
  ...["rgba(1,2,3,0.123456)", "rgb(1.5 2.5 3.49 / 50%)", "rgb(10%,50%,30%)", "rgb(none 5 3 / none)"],
  ...["hsl(120,150%,50%)", "hsl(1rad 50 50)", "hsl(120,50,50)", "hwb(120 10% 20% / .5)", "rgb(calc(1 + 2) 4 5)"],
  ...["lab(150 20% none / 0.5)", "lch(50 20 400)", "oklab(0.5 0.1 0.1 / 30%)", "oklch(50% 0.2 1rad)"],
  ...["color(display-p3 1 0 0.5)", "color(xyz 1 0 50%)", "color(srgb 1.5 -1 1e-7)", "rgb(from red g r b)"],
  ...["color-mix(in hsl, red, blue)", "color-mix(in srgb, currentcolor 25%, Canvas)", "var(--a)"],
];

const FILTERS = [
  ...["", " NONE ", "blur()", "blur(1)", "blur(-1px)", "blur(1em)  sepia(2)", "blur(calc(1px + 2px))", "blur(1vw)"],
  ...["url(#a) blur(1px)", "hue-rotate(0)", "hue-rotate(1)", "drop-shadow(red 1px 1px)", "drop-shadow(1px red 1px)"],
  ...["opacity(-1)", "blur(1px)sepia(1)", "blur(1px", "inherit", "blur(1px), sepia()", "none blur(1px)"],
];

const TRANSFORMS = [
  ...["", " ", "none", "translate(1in, 2px) rotate(30deg) skew(1rad)", "translate(1em)", "translateZ(0)", "rotate(5)"],
  ...["scale(50%) perspective(0)", "rotate3d(1, 2, 3, 40deg)", "rotateX(10deg) rotateY(20deg)", "scale(1,)"],
];

const MATRIX_CALLS = [
  ...["scale(2, 2, 1, 3, 4)", "scale(2, 3, 4, 5, 6, 7)", "scale3d(2, 1)", "scaleNonUniform(2)", "flipX()"],
  ...["rotate(30)", "rotate(10, 20)", "rotate(10, 20, 30)", "rotateFromVector(-1, 2)", "rotateFromVector(0, 0)"],
  ...["rotateAxisAngle(0, 0, -2, 30)", "rotateAxisAngle(0, 0, 0, 30)", "skewX(30).skewY(10)", "translate(1, 2, 3)"],
  ...["rotate(10, 20).inverse()", "scale(0).inverse()", "preMultiplySelf({ m34: 2 })", "multiply({ a: 1, m11: 2 })"],
];

const CALLS = [
  ...["ctx.fill('x')", "ctx.fill(undefined)", "ctx.fill(undefined, 'nonzero')", "ctx.stroke(undefined)"],
  ...["ctx.isPointInPath(new Path2D(), 1)", "ctx.isPointInStroke(1, 2, 3)", "ctx.setTransform(1, 2)"],
  ...["ctx.arc(0, 0, -1, 0, NaN)", "ctx.roundRect(0, 0, 1, 1, [NaN, -1])", "ctx.roundRect(0, 0, 1, 1, [])"],
  ...["ctx.roundRect(0, 0, 1, 1, [1n])", "ctx.createPattern(ctx.canvas, undefined)", "ctx.setLineDash(1)"],
  ...["ctx.drawImage(ctx.canvas, 0, 0, 1)", "ctx.putImageData(new ImageData(1, 1), 0, 0, 1)", "ctx.lineCap = Symbol()"],
  ...["ctx.getImageData(0, 0, 1e5, 1e5)", "ctx.createImageData(NaN, 1)", "ctx.createImageData(1, 1, 1)"],
  ...["(ctx.globalCompositeOperation = 'normal', ctx.globalCompositeOperation)", "ctx.canvas.getContext('x')"],
  ...["new ImageData(-1, 1)", "new ImageData(new Uint8Array(4), 1)", "new ImageData(new Uint8ClampedArray(3), 1)"],
  ...["new OffscreenCanvas(-1, 1)", "new OffscreenCanvas(1, 1).transferToImageBitmap()", "new CanvasPattern()"],
  ...["new Path2D().addPath(ctx)", "new DOMRect(1, 2, -3, NaN)", "DOMQuad.fromRect({ width: 2 }).getBounds()"],
];

const GROUPS = {
  colours: COLORS.map((text) => `(ctx.fillStyle = "#123", ctx.fillStyle = "${text}", ctx.fillStyle)`),
  filters: FILTERS.map((text) => `(ctx.filter = "invert()", ctx.filter = "${text}", ctx.filter)`),
  "transform lists": TRANSFORMS.map((text) => `new DOMMatrix("${text}")`),
  "matrix methods": MATRIX_CALLS.map((call) => `new DOMMatrix([1, 2, 3, 4, 5, 6]).${call}`),
  "odd arguments": CALLS,
};

/** Runs on both sides. Numbers are rounded, since trigonometry differs in the last bits. */
function outcomesOf(expressions, scope) {
  const rounded = (_, value) => (typeof value === "number" ? `${Number(value.toFixed(9))}` : value);
  return expressions.map((expression) => {
    const ctx = new scope.OffscreenCanvas(10, 10).getContext("2d");
    try {
      const result = new Function("scope", "ctx", `with (scope) return ${expression}`)(scope, ctx);
      return `${expression} gives ${JSON.stringify(result, rounded)}`;
    } catch (error) {
      return `${expression} throws ${error instanceof DOMException ? "DOMException " : ""}${error.name}`;
    }
  });
}

for (const [name, expressions] of Object.entries(GROUPS)) {
  test(`${name} give what they give in Chromium`, async ({ page }) => {
    const expected = await page.evaluate(`(${outcomesOf})(${JSON.stringify(expressions)}, self)`);
    expect(outcomesOf(expressions, library)).toEqual(expected);
  });
}
