// The basic shapes and `<path>`.
import { addRoundRect } from "../../geometry/arcs.ts";
import type { MeasuredPath } from "../../geometry/operations/measure.ts";
import { Path } from "../../geometry/path.ts";
import { addSvgPath } from "../../geometry/svg-path.ts";
import { once } from "../../support/once.ts";
import type { Style } from "../style/properties.ts";
import { toNumber, toNumbers } from "../style/values.ts";
import { boxOf, groupOf, type Node, rectangleOf } from "../tree.ts";
import type { Element } from "../xml/document.ts";
import { withDots } from "./dots.ts";
import { resolveMarkers } from "./markers.ts";
import { fillBrush, strokeBrush } from "./paint.ts";
import { geometryOf, lengthOf, type Scope } from "./scope.ts";

const measuring = once(
  () => require("../../geometry/operations/measure.ts") as typeof import("../../geometry/operations/measure.ts"),
);

export const SHAPES = new Set(["path", "rect", "circle", "ellipse", "line", "polyline", "polygon"]);

/** Paths are traced here and then copied out at their own size, which spares growing each one. */
const scratch = new Path();
const STORE_LENGTH = 2 ** 12;
let [store, stored] = [new Float64Array(0), 0];
/** Longer data seldom comes twice, and takes time to hash. */
const LONGEST_KEY = 128;

/** The shapes that can have markers, as path data. */
function dataOf(element: Element, style: Style, scope: Scope): string | undefined {
  const { tag, attributes } = element;
  if (tag === "path") return style.d ?? attributes.d ?? "";
  if (tag === "line") return `M${["x1", "y1", "x2", "y2"].map((name) => lengthOf(element, name, style, scope) ?? 0)}`;
  if (tag !== "polyline" && tag !== "polygon") return undefined;
  const numbers = toNumbers(attributes.points);
  return `M${numbers.slice(0, numbers.length & ~1)}${tag === "polygon" ? "Z" : ""}`;
}

/** From the rightmost point, clockwise, which is where dashes start. */
export function addOval(path: Path, x: number, y: number, radiusX: number, radiusY: number): void {
  const [left, top, right, bottom] = [x - radiusX, y - radiusY, x + radiusX, y + radiusY];
  path.moveTo(right, y);
  path.conicTo(right, bottom, x, bottom, Math.SQRT1_2);
  path.conicTo(left, bottom, left, y, Math.SQRT1_2);
  path.conicTo(left, top, x, top, Math.SQRT1_2);
  path.conicTo(right, top, right, y, Math.SQRT1_2);
  path.close();
}

function addRoundShape(path: Path, element: Element, style: Style, scope: Scope): void {
  const read = (name: Parameters<typeof geometryOf>[1]): number | undefined => geometryOf(element, name, style, scope);
  const [givenX, givenY] = (element.tag === "circle" ? [read("r")] : [read("rx"), read("ry")]).map((radius) =>
    radius !== undefined && radius >= 0 ? radius : undefined,
  );
  const [radiusX, radiusY] = [givenX ?? givenY ?? 0, givenY ?? givenX ?? 0];
  const isRound = radiusX > 0 && radiusY > 0;
  if (element.tag !== "rect") {
    if (isRound) addOval(path, read("cx") ?? 0, read("cy") ?? 0, radiusX, radiusY);
    return;
  }
  const [x = 0, y = 0, width = 0, height = 0] = [read("x"), read("y"), read("width"), read("height")];
  if (!(width > 0 && height > 0)) return;
  const corner = { x: Math.min(radiusX, width / 2), y: Math.min(radiusY, height / 2) };
  if (isRound) addRoundRect(path, x, y, width, height, [corner, corner, corner, corner]);
  else path.rect(x, y, width, height);
}

/** Making a typed array of its own takes longer than tracing a short path, so paths are cut from a larger one. */
function storageFor(length: number): Path["data"] {
  if (length > STORE_LENGTH / 4) return new Float64Array(length);
  if (stored + length > store.length) [store, stored] = [new Float64Array(STORE_LENGTH), 0];
  stored += length;
  return store.subarray(stored - length, stored);
}

function traced(element: Element, style: Style, scope: Scope, data: string | undefined): Path {
  scratch.clear();
  scratch.lastX = scratch.lastY = 0;
  if (data === undefined) addRoundShape(scratch, element, style, scope);
  else addSvgPath(scratch, data);
  const { length, hull } = scratch;
  const path = new Path();
  path.data = storageFor(length);
  path.data.set(scratch.data.subarray(0, length));
  path.length = length;
  path.hasCurves = scratch.hasCurves;
  path.hull.set(hull.left, hull.top, hull.right, hull.bottom);
  return path;
}

/** It may be shared: the marks of a chart have the same data, and a `<use>` the same element. */
export function outlineOf(element: Element, style: Style, scope: Scope, data = dataOf(element, style, scope)): Path {
  const { paths, host } = scope.pass;
  const key = data && data.length <= LONGEST_KEY ? data : data === element.attributes.d && data ? element : undefined;
  let path = key && paths.get(key);
  if (!path) {
    path = traced(element, style, scope, data);
    if (key) paths.set(key, path);
  }
  host.budget.spend("pathNumbers", Math.max(path.length, (data?.length ?? 0) / 4));
  return path;
}

/** A path beyond single precision, which a browser could not hold, has no length. */
export function measured(path: Path): MeasuredPath {
  const { left, top, right, bottom } = path.hull;
  return measuring().measure(Number.isFinite(Math.fround(Math.max(-left, -top, right, bottom))) ? path : new Path());
}

/** How many user units one unit of `pathLength` is. */
export function distanceScaleOf({ attributes }: Element, path: Path): number {
  const declared = toNumber(attributes.pathLength) ?? 0;
  return declared > 0 ? measured(path).length / declared : 1;
}

export function resolveShape(element: Element, style: Style, scope: Scope): Node | null {
  const data = dataOf(element, style, scope);
  const path = outlineOf(element, style, scope, data);
  if (path.isEmpty) return null;
  const children: Node[] = [];
  const node = groupOf(children, undefined, path);
  if (style.visibility !== "visible") return node;
  const box = () => rectangleOf(boxOf(node));
  const antialias = style["shape-rendering"] !== "crispedges" && style["shape-rendering"] !== "optimizespeed";
  const rule = style[scope.isClipping ? "clip-rule" : "fill-rule"];
  for (const part of style["paint-order"]) {
    if (part === "markers") {
      const markers = data !== undefined && !scope.isClipping && resolveMarkers(data, { style, scope, box });
      if (markers) children.push(markers);
      continue;
    }
    const brush =
      part === "fill"
        ? element.tag !== "line" && fillBrush(style, scope, box)
        : strokeBrush(style, scope, box, style["stroke-dasharray"] ? distanceScaleOf(element, path) : 1);
    if (brush)
      children.push({ kind: "shape", path: brush.pen ? withDots(path, brush.pen) : path, rule, brush, antialias });
  }
  return node;
}
