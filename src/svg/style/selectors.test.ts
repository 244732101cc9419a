import { expect, test, vi } from "vitest";
import { svg } from "../../codecs/testing/builders.ts";
import { Budget } from "../limits.ts";
import { colorAt, LIME, open, square } from "../testing/drawing.ts";
import { readDocument } from "../xml/document.ts";
import { StyleRules } from "./sheets.ts";

const { byId } = readDocument(
  Buffer.from(`<svg id="r" xml:lang="de-CH"><g id="a" class="x y"><rect id="b" data-n="one two"/><circle id="c" class="x"/><rect id="d" data-n="Three"/></g>
    <g id="e"><g id="f" lang="fr"><rect id="g" class="y">text</rect></g></g></svg>`),
  new Budget(),
);

test.each(
  Object.entries({
    "*": "rabcdefg",
    ".x.y, circle": "ac",
    "#r rect": "bdg",
    "#e > rect, .x > rect": "bd",
    "#r .x rect ~ rect": "d",
    "rect + *": "c",
    ".x + g rect": "g",
    "[data-n~=two], [data-n='three' i]": "bd",
    "[data-n^=on][data-n$=wo][data-n*='e t'], [data-n=Three]": "bd",
    ":nth-child(2)": "ce",
    "#a > :nth-child(odd)": "bd",
    "#a > :nth-last-child(-n + 2)": "cd",
    "rect:nth-of-type(2), g:last-of-type": "def",
    ":nth-child(2 of rect, .y)": "d",
    ":only-child": "rfg",
    ":nth-child(1) > :first-child:empty": "b",
    "g:not(.x, :has(> g))": "f",
    ":has(g .y)": "re",
    ":has(+ circle), :has(~ g)": "ab",
    ":is(#a, #f) :where(.y, .x)": "cg",
    ":lang(de):not(g *), :target, :hover": "race",
    "rect, :unknown": "",
    "rect::first-line, circle": "c",
  }),
)("%s matches %s", (selector, ids) => {
  const rules = new StyleRules([`${selector} { fill: red }`], 1, 1, new Budget(), byId.get("c"));
  expect(
    [...byId].flatMap(([id, element]) => (rules.matchOf(element).declarations.length > 0 ? id : [])).join(""),
  ).toBe(ids);
});

test("a selector that comes again keeps its place among the others, and falls back past an invalid value", () => {
  const sheet = ".a { fill: red } .b { fill: blue } .a { fill: lime } .a { fill: nonsense }";
  expect(colorAt(`<style>${sheet}</style>${square('class="b a"')}`)).toEqual(LIME);
});

const times = (count, part) => Array.from({ length: count }, (_, i) => part(i)).join("");
const rules = (rule, element) => (count) =>
  `<style>${times(count, (i) => `${rule(i)} { fill: red }`)}</style>${times(count, element)}`;

test.each([
  [
    "icons that each bring a style",
    (count) =>
      times(count, (i) => `<g color="rgb(${i},0,0)"><style>.a { stroke-width: ${i} }</style><rect class="a"/></g>`),
  ],
  [
    "a rule for each group",
    rules(
      (i) => `svg #g${i} rect`,
      (i) => `<g id="g${i}"><rect/></g>`,
    ),
  ],
  [
    "a rule for each value",
    rules(
      (i) => `rect.a[data-n="${i}"]`,
      (i) => `<rect class="a" data-n="${i}"/>`,
    ),
  ],
  [
    "a rule for each place",
    rules(
      (i) => `rect:nth-child(${i})`,
      () => "<rect/>",
    ),
  ],
  [
    "places among many",
    rules(
      () => "rect:nth-last-of-type(2n)",
      () => "<rect/>",
    ),
  ],
  [
    "earlier and later siblings",
    rules(
      () => "g ~ rect, rect:has(~ g)",
      () => "<rect/>",
    ),
  ],
])("the steps to match %s grow in proportion", (_, contentOf) => {
  const [few, many] = [100, 400].map((count) => {
    const spend = vi.spyOn(Budget.prototype, "spend");
    open(svg("", contentOf(count)));
    const steps = spend.mock.calls.reduce((total, [limit, amount]) => total + (limit === "styleSteps" ? amount : 0), 0);
    spend.mockRestore();
    return steps;
  });
  expect(many).toBeLessThan(4.5 * few);
});
