// The path that a `<textPath>` follows.
import { Matrix } from "../../geometry/matrix.ts";
import { Path } from "../../geometry/path.ts";
import { addSvgPath } from "../../geometry/svg-path.ts";
import { onceFor, type Scope, targetOf } from "../resolve/scope.ts";
import { distanceScaleOf, measured, outlineOf } from "../resolve/shapes.ts";
import { transformOf } from "../resolve/transform.ts";
import type { Style } from "../style/properties.ts";
import { measure, toLength } from "../style/values.ts";
import { NOTHING } from "../tree.ts";
import type { Element } from "../xml/document.ts";

export interface Track {
  readonly startOffset: number;
  readonly length: number;
  /** To a space with its origin on the path and its x axis along it. Null past either end. */
  frameAt(distance: number): Matrix | null;
}

function pathOf(target: Element, scope: Scope): Path {
  const style = scope.pass.cascade.styleOf(target);
  const path = new Path();
  path.addPath(outlineOf(target, style, scope), transformOf(target, style, scope, NOTHING));
  return path;
}

export function trackOf(element: Element, style: Style, scope: Scope): Track {
  const target = targetOf(element, scope.pass);
  let path = new Path();
  addSvgPath(path, element.attributes.path ?? "");
  const source = path.isEmpty && target?.tag === "path" ? target : element;
  if (source === target) path = onceFor("track", target, scope, () => pathOf(target, scope));
  const course = measured(path);
  const { length } = course;
  const offset = toLength(element.attributes.startOffset, style) ?? 0;
  return {
    startOffset: typeof offset === "number" ? offset * distanceScaleOf(source, path) : measure(offset, length),
    length,
    frameAt(distance) {
      const point = distance >= 0 && distance <= length ? course.positionAt(distance) : null;
      return point && Matrix.IDENTITY.translate(point.x, point.y).rotate(course.tangentAt(distance) ?? 0);
    },
  };
}
