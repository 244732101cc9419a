// What needs no browser. conformance/svg compares the layout itself with Chromium's.
import { describe, expect, test, vi } from "vitest";
import { svg } from "../../codecs/testing/builders.ts";
import { createCanvas } from "../../index.ts";
import { platform } from "../../platform/index.ts";
import { isolateFonts, testFont } from "../../text/testing/fonts.ts";
import { Budget } from "../limits.ts";
import { dataUrl, draw, edgesOf, open } from "../testing/drawing.ts";
import { markerText } from "./markers.ts";

isolateFonts();

/** Its A is a box of one em, and its lines are one em high. */
const BLOCKS = `<style>@font-face { font-family: Own; src: url(${dataUrl("font/woff2", testFont("blocks.woff2"))}) }</style>`;
const object = (content, width = 80) =>
  `${BLOCKS}<foreignObject width="${width}" height="80" font-family="Own" font-size="10"><div xmlns="http://www.w3.org/1999/xhtml">${content}</div></foreignObject>`;
const fileOf = (content) => svg('width="80" height="80"', object(content));

test.each([
  ["AA<wbr/>AA", 40, [0, 0, 40, 10]],
  ["AA<wbr/>AA", 39.99, [0, 0, 40, 10]],
  ["AA<wbr/>AA", 39.9, [0, 0, 20, 20]],
  ['<div style="margin-left: 9">A</div>', 80, [0, 0, 10, 10]],
  ['<div style="--gap: 9px; margin: var(--gap) 0 0 2em">A</div>', 80, [20, 9, 30, 19]],
  ['<span><p style="margin: 5px">A</p></span>', 80, [5, 5, 15, 15]],
  ['<span hidden="">A</span><span style="visibility: hidden">A</span>A', 80, [10, 0, 20, 10]],
  [
    '<span style="display: table-cell; padding: 5px">A</span><span style="display: table-cell">A</span>',
    80,
    [5, 5, 30, 15],
  ],
])("%s in a width of %d covers %o", (content, width, edges) => {
  expect(edgesOf(draw(object(content, width), 80))).toEqual(edges);
});

test.each([
  ["decimal-leading-zero", 7, "07. "],
  ["upper-alpha", 28, "AB. "],
  ["lower-roman", 1994, "mcmxciv. "],
  ["lower-roman", 0, "0. "],
  ['"- "', 1, "- "],
])("a list of type %s numbers item %d as %o", (type, count, text) => expect(markerText(type, count)).toBe(text));

test("what is outside the subset is warned of once, and its words are still drawn", () => {
  const warn = vi.spyOn(platform, "warn").mockImplementation(() => {});
  const floating = object('<div style="float: right">A</div><div style="float: left">A</div>');
  expect([edgesOf(draw(floating, 80)), edgesOf(draw(floating, 80))]).toEqual(new Array(2).fill([0, 0, 10, 20]));
  draw(object('<style>b::before { content: "*" } i::after { color: red }</style><i>A</i>'));
  expect(warn.mock.calls.flat()).toEqual([expect.stringContaining("HTML that floats")]);
  draw(object('<style>b::before { content: "*" }</style><b>A</b>'));
  expect(warn.mock.calls.flat()[1]).toContain("::before");
  warn.mockRestore();
});

test("words stay text in SVG output, once however many shadows they have", () => {
  const canvas = createCanvas(200, 80, "svg");
  const label = '<p xmlns="http://www.w3.org/1999/xhtml" style="text-shadow: 1px 1px red">Warm the <b>oven</b></p>';
  canvas
    .getContext("2d")
    .drawImage(
      open(svg('width="200" height="80"', `<foreignObject width="200" height="80">${label}</foreignObject>`)),
      0,
      0,
    );
  const texts = `${canvas.toBuffer("svg", { outline: false })}`.match(/(?<=<text[^>]*>)[^<]+/g);
  expect(texts.map((text) => text.trim())).toEqual(["Warm the", "oven"]);
});

describe("cost", () => {
  function stepsFor(content) {
    const spend = vi.spyOn(Budget.prototype, "spend");
    open(fileOf(content));
    const steps = spend.mock.calls.reduce(
      (total, [limit, amount]) => total + (limit === "layoutSteps" ? amount : 0),
      0,
    );
    spend.mockRestore();
    return steps;
  }
  const nest = (start, end) => (depth) => `${start.repeat(depth)}A${end.repeat(depth)}`;

  test.each([
    ["words", (count) => "AA ".repeat(50 * count)],
    ["one word", (count) => `<div style="overflow-wrap: anywhere">${"A".repeat(100 * count)}</div>`],
    ["nested tables", nest("<table><tr><td>", "</td></tr></table>")],
    ["nested inline blocks", nest('<div style="display: inline-block">A', "</div>")],
    [
      "nested flex boxes",
      nest('<div style="display: flex"><div style="display: flex; flex-direction: column">', "</div></div>"),
    ],
  ])("of %s grows in proportion", (_, contentOf) => {
    expect(stepsFor(contentOf(40))).toBeLessThan(4.5 * stepsFor(contentOf(10)));
  });

  test.each([
    [`<table>${'<tr><td colspan="1000"/></tr>'.repeat(20_000)}</table>`, "steps to lay out HTML"],
    ["A".repeat(140_000), "characters in one text"],
    [nest("<b>", "</b>")(600), "levels of elements"],
  ])("past a limit is refused (%#)", (content, message) => expect(() => open(fileOf(content))).toThrow(message));
});
