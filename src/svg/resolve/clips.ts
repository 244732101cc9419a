// `clip-path`. It is one outline where it can be, and otherwise a mask.
import { Matrix } from "../../geometry/matrix.ts";
import { Path } from "../../geometry/path.ts";
import { checkLimit } from "../limits.ts";
import type { Style } from "../style/properties.ts";
import { toReference } from "../style/values.ts";
import { boxOf, groupOf, NOTHING, type Node, type Outline, rectangleOf } from "../tree.ts";
import type { Element } from "../xml/document.ts";
import { outlineOfBasicShape } from "./basic-shapes.ts";
import { resolveChildren } from "./elements.ts";
import { following, onceFor, type Scope } from "./scope.ts";
import { transformOf } from "./transform.ts";
import { fromBox } from "./viewport.ts";

/** Any more outlines are not compared with one another, but make a mask. */
const MOST_JOINED = 64;

/** Adds the node's outlines, and returns whether it has nothing else. */
function collect(node: Node, transform: Matrix, outlines: Outline[]): boolean {
  if (node.kind === "shape") return outlines.push({ path: node.path, transform, rule: node.rule }) <= MOST_JOINED;
  return (
    node.kind === "group" &&
    node.children.every((child) => collect(child, transform.multiply(node.transform), outlines))
  );
}

/** Outlines that lie apart can be one path. Where they overlap, their windings could cancel. */
function joined(content: Node): Outline | null {
  const outlines: Outline[] = [];
  if (!collect(content, Matrix.IDENTITY, outlines)) return null;
  if (outlines.length === 1) return outlines[0];
  const boxes = outlines.map(({ path, transform }) => path.hull.through(transform));
  const rule = outlines[0]?.rule ?? "nonzero";
  const path = new Path();
  for (const [i, outline] of outlines.entries()) {
    if (outline.rule !== rule || boxes.slice(0, i).some((box) => !box.intersection(boxes[i]).isEmpty)) return null;
    path.addPath(outline.path, outline.transform);
  }
  return { path, transform: Matrix.IDENTITY, rule };
}

function withClipPath(child: Node, element: Element, owner: Node, scope: Scope): Node {
  const style = scope.pass.cascade.styleOf(element);
  if (style.display === "none") return child;
  const { content, outline } = onceFor("clip", element, scope, () => {
    const content = groupOf(resolveChildren(element, style, { ...scope, context: null, isClipping: true }));
    return { content, outline: joined(content) };
  });
  if (outline?.path.length === 0) return NOTHING;
  const own = transformOf(element, style, scope, content);
  const transform =
    element.attributes.clipPathUnits === "objectBoundingBox" ? own.multiply(fromBox(rectangleOf(boxOf(owner)))) : own;
  const node: Node = outline
    ? { kind: "clip", child, ...outline, transform: transform.multiply(outline.transform) }
    : { kind: "mask", child, mask: groupOf([content], transform), channel: "alpha" };
  return style["clip-path"]
    ? withClip(node, style["clip-path"], owner, style, { ...scope, depth: scope.depth + 1 })
    : node;
}

/** `owner` gives the bounding box, which most clips never ask for. */
export function withClip(child: Node, value: string, owner: Node, style: Style, scope: Scope): Node {
  checkLimit("nesting", scope.depth);
  scope.pass.host.budget.spend("elements", 0.25);
  const reference = toReference(value);
  if (!reference) {
    const outline = outlineOfBasicShape(value, rectangleOf(boxOf(owner)), style, scope);
    return outline ? { kind: "clip", child, ...outline } : child;
  }
  const element = scope.pass.document.byId.get(reference.id);
  if (element?.tag !== "clipPath") return child;
  return following(element, scope.pass, () => withClipPath(child, element, owner, scope)) ?? child;
}
