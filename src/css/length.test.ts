import { expect, test } from "vitest";
import { parseAmount, parseAngle, parseDimension, parseLength, parseNumber } from "./length.ts";

test.each([
  ["0", 0],
  [" -1.5E1PX ", -15],
  ["1in", 96],
  ["12pt", 16],
  ["2em", 40],
  ["2ex", 20],
  ["2rem", 32],
  ["5vw", 0],
  ["calc(1em + 1in / 2)", 68],
  ["calc(-2em - 1e+1px)", -50],
  ["max(1px, .5em)", 10],
])("%j is %d pixels in a font of 20", (text, pixels) => {
  expect(parseLength(text, 20)).toBeCloseTo(pixels, 9);
});

test.each(["", "1", "1.px", "1 px", "10%", "1deg", "1rpx", "calc(0)", "calc(1px + 1)", "calc(]"])(
  "%j is no length",
  (text) => expect(parseLength(text, 20)).toBeNull(),
);

test("relative units need a font size", () => {
  expect([parseLength("1em"), parseLength("calc(1vw)")]).toEqual([null, null]);
});

test("huge values stay finite", () => {
  expect(parseDimension("1e999px").value).toBeLessThan(Infinity);
  expect(parseLength("calc(1px / 0)")).toBeLessThan(Infinity);
});

test("angles come in degrees", () => {
  expect(["0", "100grad", ".5turn", "calc(1turn / 4)", "1"].map(parseAngle)).toEqual([0, 90, 180, 90, null]);
});

test("an amount may be a percentage, and a number may not", () => {
  expect(["2", "50%", "calc(25% * 2)", "1px"].map(parseAmount)).toEqual([2, 0.5, 0.5, null]);
  expect(["2", "50%"].map(parseNumber)).toEqual([2, null]);
});
