import { expect, test } from "vitest";
import { DOMPoint, DOMPointReadOnly } from "./dom-point.ts";
import { DOMQuad } from "./dom-quad.ts";
import { DOMRect, DOMRectReadOnly } from "./dom-rect.ts";

test("a point converts its coordinates, and transforms into a new one", () => {
  const point = DOMPoint.fromPoint({ x: "1" });
  point.y = "2";
  expect(point.matrixTransform({ a: 2, f: 1 }).toJSON()).toEqual({ x: 2, y: 3, z: 0, w: 1 });
  expect(() => Object.assign(DOMPointReadOnly.fromPoint(point), { x: 5 })).toThrow(TypeError);
});

test("a rectangle's edges allow for negative sizes", () => {
  const rectangle = DOMRect.fromRect({ x: 10, y: 20, height: 5 });
  rectangle.width = -4;
  const edges = { top: 20, right: 10, bottom: 25, left: 6 };
  expect(DOMRectReadOnly.fromRect(rectangle).toJSON()).toEqual({ x: 10, y: 20, width: -4, height: 5, ...edges });
});

test("a quadrilateral's bounds follow its corners", () => {
  const quad = DOMQuad.fromQuad(DOMQuad.fromRect({ x: 1, y: 2, width: 3, height: 4 }));
  quad.p3.x = 10;
  expect(quad.getBounds().toJSON()).toMatchObject({ x: 1, y: 2, width: 9, height: 4 });
  expect(quad.toJSON().p4).toEqual({ x: 1, y: 6, z: 0, w: 1 });
});
