// The elements that draw, and those that hold them.
import { Matrix } from "../../geometry/matrix.ts";
import type { Rectangle } from "../../list/backend.ts";
import { once } from "../../support/once.ts";
import { checkLimit } from "../limits.ts";
import { warnOfLink } from "../linked-files.ts";
import { hidesOverflow, type Style } from "../style/properties.ts";
import { boxOf, clippedTo, groupOf, NOTHING, type Node, rectangleOf } from "../tree.ts";
import { type Element, XHTML } from "../xml/document.ts";
import { withEffects } from "./effects.ts";
import { resolveImage } from "./images.ts";
import { linked } from "./links.ts";
import { deeper, following, geometryOf, type Scope, targetOf } from "./scope.ts";
import { resolveShape, SHAPES } from "./shapes.ts";
import { transformOf } from "./transform.ts";
import { fitInto, hasArea, toViewBox } from "./viewport.ts";

const text = once(() => require("../text/text.ts") as typeof import("../text/text.ts"));
const html = once(() => require("../boxes/foreign-object.ts") as typeof import("../boxes/foreign-object.ts"));

const OTHER_GRAPHICS = new Set(["g", "a", "switch", "svg", "use", "image", "text", "foreignObject"]);
const isGraphic = ({ tag }: Element): boolean => SHAPES.has(tag) || OTHER_GRAPHICS.has(tag);
const canClip = ({ tag }: Element): boolean => SHAPES.has(tag) || tag === "text";

/** The reader's language is English wherever it runs, so that a file always gives the same picture. */
export function meetsConditions({ attributes: { systemLanguage, requiredExtensions } }: Element): boolean {
  if (systemLanguage !== undefined && !/(^|,)\s*en\s*(-|,|$)/i.test(systemLanguage)) return false;
  return requiredExtensions === undefined || requiredExtensions.trim() === XHTML;
}

export function resolveChildren(element: Element, style: Style, scope: Scope): Node[] {
  const inner = deeper(scope);
  const nodes: Node[] = [];
  scope.pass.host.budget.spend("elements", element.children.length);
  for (const child of element.children) {
    const node = isGraphic(child) && resolveElement(child, style, inner);
    if (node) nodes.push(node);
  }
  return nodes;
}

/** `size` is what a `<use>` gives to an `<svg>` or a `<symbol>`. */
export function resolveElement(element: Element, parent: Style, outer: Scope, size?: Partial<Rectangle>): Node | null {
  const { pass } = outer;
  checkLimit("nesting", outer.depth);
  if (!(isGraphic(element) || (size && element.tag === "symbol")) || !meetsConditions(element)) return null;
  if (outer.isClipping && !canClip(element) && (element.tag !== "use" || size)) return null;
  const style = pass.cascade.compute(element, parent);
  if (style.display === "none" && element.tag !== "symbol") return null;
  const { context } = outer;
  const scope = context
    ? { ...outer, transform: outer.transform.multiply(transformOf(element, style, outer, NOTHING)) }
    : outer;
  const blends = pass.blends;
  const content = resolveContent(element, style, scope, size);
  if (!content) return null;
  let transform = transformOf(element, style, outer, content);
  if (element.tag === "use") transform = transform.multiply(offsetOfUse(element, style, outer));
  const node = withEffects(content, style, scope, pass.blends > blends);
  if (transform === Matrix.IDENTITY) return node;
  const isBare = node.kind === "group" && node.transform === Matrix.IDENTITY;
  return isBare ? groupOf(node.children, transform, node.geometry) : groupOf([node], transform);
}

function resolveContent(element: Element, style: Style, scope: Scope, size?: Partial<Rectangle>): Node | null {
  switch (element.tag) {
    case "g":
      return groupOf(resolveChildren(element, style, scope));
    case "a":
      return linked(groupOf(resolveChildren(element, style, scope)), element, scope);
    case "switch": {
      const chosen = element.children.find((child) => isGraphic(child) && meetsConditions(child));
      scope.pass.host.budget.spend("elements", element.children.length);
      return chosen ? resolveElement(chosen, style, deeper(scope)) : null;
    }
    case "svg":
    case "symbol":
      return resolveViewport(element, style, scope, portOf(element, style, scope, size ?? {}));
    case "use":
      return resolveUse(element, style, scope);
    case "image":
      return resolveImage(element, style, scope);
    case "text":
      return text().resolveText(element, style, scope);
    case "foreignObject":
      return html().resolveForeignObject(element, style, scope);
    default:
      return resolveShape(element, style, scope);
  }
}

function portOf(element: Element, style: Style, scope: Scope, size: Partial<Rectangle>): Rectangle {
  const [x = 0, y = 0, width = scope.width, height = scope.height] = (["x", "y", "width", "height"] as const).map(
    (name) => geometryOf(element, name, style, scope),
  );
  return { x, y, width: size.width ?? width, height: size.height ?? height };
}

export function resolveViewport(element: Element, style: Style, scope: Scope, port: Rectangle): Node | null {
  const viewBox = toViewBox(element.attributes.viewBox);
  const { width, height } = viewBox ?? port;
  if (!hasArea(port) || !hasArea({ width, height })) return null;
  const transform = viewBox
    ? fitInto(viewBox, port, element.attributes.preserveAspectRatio)
    : Matrix.IDENTITY.translate(port.x, port.y);
  const inner = { ...scope, width, height, transform: scope.transform.multiply(transform) };
  const content = groupOf(resolveChildren(element, style, inner), transform);
  return hidesOverflow(style) ? clippedTo(port, content) : content;
}

function offsetOfUse(use: Element, style: Style, scope: Scope): Matrix {
  return Matrix.IDENTITY.translate(geometryOf(use, "x", style, scope) ?? 0, geometryOf(use, "y", style, scope) ?? 0);
}

function resolveUse(use: Element, style: Style, outer: Scope): Node | null {
  const { pass } = outer;
  const target = targetOf(use, pass);
  pass.host.budget.spend("elements", 1);
  for (let ancestor: Element | null = use; ancestor; ancestor = ancestor.parent) if (ancestor === target) return null;
  if (!target) {
    const { href = "" } = use.attributes;
    if (/^\s*[^#\s]/.test(href)) warnOfLink(href, "A <use> draws only what is in its own file");
    return null;
  }
  const size = { width: geometryOf(use, "width", style, outer), height: geometryOf(use, "height", style, outer) };
  if (!pass.hasContextPaint)
    return following(use, pass, () => resolveElement(target, style, deeper(outer), size)) ?? null;
  const scope = {
    ...outer,
    transform: outer.transform.multiply(offsetOfUse(use, style, outer)),
    depth: outer.depth + 1,
  };
  const resolve = (inner: Scope): Node | null => resolveElement(target, style, inner, size);
  // A gradient from the context spans the box of all that is used, which only resolving it without one can tell.
  const box = once(() => rectangleOf(boxOf(resolve({ ...scope, context: null }) ?? NOTHING)));
  return following(use, pass, () => resolve({ ...scope, context: { style, scope, box } })) ?? null;
}
