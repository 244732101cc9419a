import { Matrix } from "../../geometry/matrix.ts";
import type { Style } from "../style/properties.ts";
import { toAttributeTransform } from "../style/transforms.ts";
import { measure } from "../style/values.ts";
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
  const [x, y] = [box.x + measure(origin?.[0] ?? 0, box.width), box.y + measure(origin?.[1] ?? 0, box.height)];
  let matrix = Matrix.IDENTITY.translate(x, y);
  for (const step of [translate, rotate, scale, own]) {
    if (step) matrix = matrix.multiply(step instanceof Matrix ? step : step(box.width, box.height));
  }
  return matrix.translate(-x, -y);
}
