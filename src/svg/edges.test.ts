// Corners that the standard leaves open, drawn as Chromium draws them.
import { expect, it } from "vitest";
import { BLUE, colorAt, draw, edgesOf, RED, square } from "./testing/drawing.ts";

it("a radial gradient between equal circles has its first colour inside, and its last outside", () => {
  const content = `<radialGradient id="g" fr="0.5"><stop stop-color="red"/><stop offset="1" stop-color="blue"/></radialGradient>
    ${square('fill="url(#g)"')}`;
  expect([colorAt(content), colorAt(content, 1, 1)]).toEqual([RED, BLUE]);
});

it("a tile keeps the fraction of a pixel that it was moved by", () => {
  const content = `<filter id="f" filterUnits="userSpaceOnUse" x="0" y="0" width="40" height="40">
    <feFlood x="0" y="0" width="10" height="10"/><feOffset dx="4.25" dy="4.5"/><feTile/></filter>${square('filter="url(#f)"')}`;
  const alphas = [
    [23, 26],
    [24, 26],
    [26, 24],
    [26, 26],
  ].map(([x, y]) => colorAt(content, x, y)[3]);
  expect(alphas).toEqual([0, 191, 128, 255]);
});

const MARKER = '<marker id="m" orient="auto" overflow="visible"><rect y="-1" width="10" height="2"/></marker>';

it("a marker where a path turns straight back points to the left of its way there", () => {
  expect(edgesOf(draw(`${MARKER}<path d="M5 20H20H5" marker-mid="url(#m)"/>`))).toEqual([19, 10, 21, 20]);
});

it("a second close heads the way that its subpath starts", () => {
  expect(edgesOf(draw(`${MARKER}<path d="M20 20H35V5ZZ" fill="none" marker-end="url(#m)"/>`))).toEqual([
    20, 19, 30, 21,
  ]);
});
