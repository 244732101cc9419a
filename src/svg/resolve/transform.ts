import { Matrix } from "../../geometry/matrix.ts";
import type { Rectangle } from "../../list/backend.ts";
import type { Style } from "../style/properties.ts";
import { type TransformValue, toAttributeTransform } from "../style/transforms.ts";
import { type Length, measure, percent } from "../style/values.ts";
import { boxOf, type Node, rectangleOf } from "../tree.ts";
import type { Element } from "../xml/document.ts";
import type { Scope } from "./scope.ts";

/** From the element's user space to its parent's. `content` is what it draws, should its own box be the reference. */
export function transformOf(
  element: Element,
  style: Style,
  scope: Scope,
  content: Node,
  attribute = "transform",
): Matrix {
  const own = style.transform ?? toAttributeTransform(element.attributes[attribute]) ?? Matrix.IDENTITY;
  const { translate, rotate, scale, "transform-origin": origin } = style;
  const isOfViewport = style["transform-box"] === "view-box";
  if (!translate && !rotate && !scale && own instanceof Matrix) {
    if (own === Matrix.IDENTITY || (!origin && isOfViewport)) return own;
  }
  const box = isOfViewport ? { x: 0, y: 0, width: scope.width, height: scope.height } : rectangleOf(boxOf(content));
  return about(box, origin ?? [0, 0], [translate, rotate, scale, own]);
}

/** Of a box of CSS, which turns about its centre. */
export function transformOfBox(style: Style, box: Rectangle, own = style.transform): Matrix {
  const { translate, rotate, scale, "transform-origin": origin } = style;
  if (!(translate || rotate || scale || own)) return Matrix.IDENTITY;
  return about(box, origin ?? [percent(50), percent(50)], [translate, rotate, scale, own]);
}

function about(box: Rectangle, origin: readonly Length[], steps: readonly (TransformValue | null)[]): Matrix {
  const [x, y] = [box.x + measure(origin[0], box.width), box.y + measure(origin[1], box.height)];
  let matrix = Matrix.IDENTITY.translate(x, y);
  for (const step of steps) {
    if (step) matrix = matrix.multiply(step instanceof Matrix ? step : step(box.width, box.height));
  }
  return matrix.translate(-x, -y);
}
