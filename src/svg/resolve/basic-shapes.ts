// The shapes that CSS can clip to: inset(), circle(), ellipse(), polygon() and path().
import { addRoundRect } from "../../geometry/arcs.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Path } from "../../geometry/path.ts";
import { addSvgPath } from "../../geometry/svg-path.ts";
import type { Rectangle } from "../../list/backend.ts";
import type { Style } from "../style/properties.ts";
import { toPosition } from "../style/transforms.ts";
import { measure, splitOutsideBrackets, toLength, wordsOf } from "../style/values.ts";
import { edgesOf, type Outline, rectangleOf } from "../tree.ts";
import { inScope, type Scope, wholeFor } from "./scope.ts";
import { addOval } from "./shapes.ts";

type Measure = (text: string | undefined, whole: number) => number;

function addInset(path: Path, inside: string, { width, height }: Rectangle, read: Measure): void {
  const [sides, corners = "0"] = inside.split(/\bround\b/i);
  const four = ([a, b = a, c = a, d = b]: string[]): string[] => [a, b, c, d];
  const [top, right, bottom, left] = four(wordsOf(sides)).map((side, i) => read(side, i % 2 ? width : height));
  const [across, down = across] = corners.split("/").map((radii) => four(wordsOf(radii)));
  const [a, b, c, d] = across.map((radius, i) => ({ x: read(radius, width), y: read(down[i], height) }));
  addRoundRect(path, left, top, Math.max(width - left - right, 0), Math.max(height - top - bottom, 0), [a, b, c, d]);
}

function addRound(path: Path, isCircle: boolean, inside: string, box: Rectangle, style: Style, read: Measure): void {
  const [radii, position = "center"] = inside.split(/\bat\b/i);
  const [x, y] = (toPosition(position, style) ?? [0, 0]).map((length, i) =>
    measure(length, i ? box.height : box.width),
  );
  const gaps = [x, box.width - x, y, box.height - y].map(Math.abs);
  const radius = (text = "closest-side", sides: number[], whole: number): number =>
    text === "closest-side" ? Math.min(...sides) : text === "farthest-side" ? Math.max(...sides) : read(text, whole);
  const [first, second] = wordsOf(radii);
  const radiusX = isCircle ? radius(first, gaps, wholeFor("r", box)) : radius(first, gaps.slice(0, 2), box.width);
  addOval(path, x, y, radiusX, isCircle ? radiusX : radius(second, gaps.slice(2), box.height));
}

function referenceBox(words: readonly string[], box: Rectangle, style: Style, scope: Scope): Rectangle {
  if (words.includes("view-box")) return { x: 0, y: 0, width: scope.width, height: scope.height };
  if (style.stroke === "none" || words.some((word) => /^(fill|content|padding)-box$/.test(word))) return box;
  return rectangleOf(edgesOf(box).inflated(inScope(style["stroke-width"], "", scope) / 2));
}

/** Null if the value is invalid. */
export function outlineOfBasicShape(value: string, objectBox: Rectangle, style: Style, scope: Scope): Outline | null {
  const words = wordsOf(value);
  const box = referenceBox(words, objectBox, style, scope);
  const [, name = "inset", inside = "0"] =
    /^(\w+)\((.*)\)$/s.exec(words.find((word) => word.includes("(")) ?? "") ?? [];
  const read: Measure = (text, whole) => measure(toLength(text, style) ?? Number.NaN, whole);
  const path = new Path();
  scope.pass.host.budget.spend("pathNumbers", 8 * value.length);
  if (name === "inset") addInset(path, inside, box, read);
  else if (name === "circle" || name === "ellipse") addRound(path, name === "circle", inside, box, style, read);
  else if (name === "path") addSvgPath(path, /["']([^"']*)/.exec(inside)?.[1] ?? "");
  else {
    const points = splitOutsideBrackets(inside, /,/).map(wordsOf);
    for (const [x, y] of points) if (y) path.lineTo(read(x, box.width), read(y, box.height));
  }
  if (!Number.isFinite(path.hull.right + path.hull.bottom)) return null;
  return {
    path,
    transform: Matrix.IDENTITY.translate(box.x, box.y),
    rule: /^\s*evenodd/.test(inside) ? "evenodd" : "nonzero",
  };
}
