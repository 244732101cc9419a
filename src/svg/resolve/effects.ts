// What an element's style does to all that it draws, in the standard's order: filter, clip, mask, then opacity.
import { Matrix } from "../../geometry/matrix.ts";
import type { Rectangle } from "../../list/backend.ts";
import { SOURCE } from "../../list/drawing-effect.ts";
import { once } from "../../support/once.ts";
import type { Style } from "../style/properties.ts";
import { percent } from "../style/values.ts";
import { boxOf, clippedTo, groupOf, NOTHING, type Node, rectangleOf } from "../tree.ts";
import type { Element } from "../xml/document.ts";
import { withClip } from "./clips.ts";
import { resolveChildren } from "./elements.ts";
import { following, onceFor, type Scope } from "./scope.ts";
import { fromBox, hasArea, regionOf } from "./viewport.ts";

const filters = once(() => require("./filters.ts") as typeof import("./filters.ts"));

/** Of a mask or a filter. */
export const USUAL_REGION = { x: percent(-10), y: percent(-10), width: percent(120), height: percent(120) };

/** `hasBlends` says whether anything in the content blends with what is behind it. */
export function withEffects(content: Node, style: Style, scope: Scope, hasBlends: boolean): Node {
  const { opacity, filter, "clip-path": clip, "mask-image": maskId, "mix-blend-mode": operator } = style;
  if (scope.isClipping) return clip ? withClip(content, clip, content, style, scope) : content;
  const isIsolated = hasBlends && (style.isolation === "isolate" || clip !== null);
  let node = content;
  if (filter || clip || maskId) {
    const mask = scope.pass.document.byId.get(maskId ?? "");
    if (filter) node = filters().withFilters(node, filter, scope);
    if (clip) node = withClip(node, clip, content, style, scope);
    if (mask?.tag === "mask") node = withMask(node, mask, rectangleOf(boxOf(content)), style, scope);
    // What is filtered or clipped away still counts towards its parent's box.
    node = groupOf([node], Matrix.IDENTITY, content);
  }
  if (operator !== "source-over") scope.pass.blends++;
  if (opacity === 0) return groupOf([], Matrix.IDENTITY, content);
  return opacity < 1 || operator !== "source-over" || isIsolated
    ? { kind: "layer", child: node, opacity, operator }
    : node;
}

/** Gives each colour its value in linear light. */
function inLinearLight(child: Node, region: Rectangle): Node {
  const curve = { kind: "power", amplitude: 1, exponent: 2.2, offset: 0 } as const;
  const operation = { kind: "transfer", curves: [curve, curve, curve, { ...curve, exponent: 1 }] } as const;
  return {
    kind: "filter",
    child,
    region,
    steps: [{ operation, inputs: [SOURCE], area: { ...region, x: 0, y: 0 }, isLinear: false }],
  };
}

function withMask(child: Node, element: Element, box: Rectangle, user: Style, scope: Scope): Node {
  const { attributes } = element;
  const style = scope.pass.cascade.styleOf(element);
  const children = following(element, scope.pass, () =>
    onceFor("mask", element, scope, () => resolveChildren(element, style, { ...scope, context: null })),
  );
  if (!children) return child;
  const region = regionOf(
    attributes,
    USUAL_REGION,
    attributes.maskUnits === "userSpaceOnUse" ? null : box,
    style,
    scope,
  ) as Rectangle;
  if (!hasArea(region)) return NOTHING;
  const channel = user["mask-mode"] === "match-source" ? style["mask-type"] : user["mask-mode"];
  let mask: Node = groupOf(
    children,
    attributes.maskContentUnits === "objectBoundingBox" ? fromBox(box) : Matrix.IDENTITY,
  );
  if (channel === "luminance" && style["color-interpolation"] === "linearrgb") mask = inLinearLight(mask, region);
  return { kind: "mask", child, mask: clippedTo(region, mask), channel };
}
