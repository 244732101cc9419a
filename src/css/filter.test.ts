import { expect, test } from "vitest";
import { MAX_FILTERS, parseFilter } from "./filter.ts";

const parse = (text) => parseFilter(text, 10);

function apply(text, color) {
  const [{ matrix }] = parse(text);
  const row = (at) => color.reduce((sum, channel, i) => sum + channel * matrix[at + i], matrix[at + 4]);
  return [0, 5, 10, 15].map((at) => Number(row(at).toFixed(3)) + 0);
}

test.each([
  ["brightness(2)", [2, 1, 0, 1]],
  ["contrast(50%)", [0.75, 0.5, 0.25, 1]],
  ["grayscale()", [0.57, 0.57, 0.57, 1]],
  ["invert(5)", [0, 0.5, 1, 1]],
  ["opacity(.25)", [1, 0.5, 0, 0.25]],
  ["opacity(calc(-1))", [1, 0.5, 0, 0]],
  ["saturate(1)", [1, 0.5, 0, 1]],
  ["sepia(0)", [1, 0.5, 0, 1]],
  ["hue-rotate()", [1, 0.5, 0, 1]],
  ["hue-rotate(.5turn)", [0.141, 0.641, 1.141, 1]],
])("%s turns orange into %j", (text, expected) => {
  expect(apply(text, [1, 0.5, 0, 1])).toEqual(expected);
});

test("a chain keeps its order, with or without spaces, comments and the last bracket", () => {
  expect(parse("BLUR(1em)/**/drop-shadow(rgb(255 0 0) 1px -2px)blur(").map(({ color, ...rest }) => rest)).toEqual([
    { kind: "blur", sigma: 10 },
    { kind: "shadow", x: 1, y: -2, sigma: 0 },
    { kind: "blur", sigma: 0 },
  ]);
});

test("a shadow's colour may come last, and is black by default", () => {
  expect(parse("drop-shadow(0 0 3px blue)")).toMatchObject([{ sigma: 3, color: { blue: 1 } }]);
  expect(parse("drop-shadow(0 0)")).toMatchObject([{ color: { blue: 0, alpha: 1 } }]);
});

test("none and url() filter nothing", () => {
  expect([parse(" None "), parse('url("a)b")')]).toEqual([[], []]);
});

test.each([
  ...["", "inherit", "blur(1)", "blur(-1px)", "blur(10%)", "blur(1px 2px)", "blur (1px)", "blur(1px))", "sharpen(1)"],
  ...["opacity(-1)", "hue-rotate(1)", "blur(1px), sepia()", "none blur(1px)", `blur(${"(".repeat(40)}`],
  ...["drop-shadow()", "drop-shadow(1px red)", "drop-shadow(1px red 1px)", "drop-shadow(red 1px 1px red)"],
  ...["drop-shadow(1px 1px -1px)", "drop-shadow(1px 1px 1px 1px)"],
])("%j is invalid", (text) => expect(parse(text)).toBeNull());

test("a chain past the limit is refused by name", () => {
  expect(parse("sepia()".repeat(MAX_FILTERS))).toHaveLength(MAX_FILTERS);
  expect(() => parse("sepia()".repeat(MAX_FILTERS + 1))).toThrow(/limited to 64/);
});
