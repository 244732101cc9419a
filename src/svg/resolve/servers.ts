// Gradients and patterns.
import { parseAmount } from "../../css/length.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Rectangle } from "../../list/backend.ts";
import type { ColorStop, GradientPaint, SolidPaint } from "../../list/style.ts";
import { checkLimit } from "../limits.ts";
import { colorOf } from "../style/colors.ts";
import type { Style } from "../style/properties.ts";
import { toAttributeTransform } from "../style/transforms.ts";
import { clampToUnit, type Length, measure, percent, toLength, toNumber } from "../style/values.ts";
import { type Brush, groupOf, type Tiles } from "../tree.ts";
import type { Element } from "../xml/document.ts";
import { resolveChildren } from "./elements.ts";
import { following, inScope, onceFor, type Pass, type Scope, targetOf } from "./scope.ts";
import { fitInto, fromBox, hasArea, regionOf, toViewBox } from "./viewport.ts";

/** A paint server, with what it takes from the chain of those that its `href` leads to. */
interface Template {
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly style: Style;
  /** The first in the chain that has any content. */
  readonly holder: Element | undefined;
  readonly transform: Matrix;
}

const isGradient = ({ tag }: Element): boolean => tag === "linearGradient" || tag === "radialGradient";
const SHARED_BY_GRADIENTS = /^(gradientUnits|gradientTransform|spreadMethod)$/;

function templateOf(server: Element, scope: Scope): Template {
  const { pass } = scope;
  const isPattern = server.tag === "pattern";
  const chain = new Set<Element>();
  for (let next: Element | undefined = server; next && !chain.has(next); next = targetOf(next, pass)) {
    if (isPattern ? next.tag !== "pattern" : !isGradient(next)) break;
    checkLimit("nesting", chain.add(next).size);
    pass.host.budget.spend("styleSteps", 8 + next.children.length);
  }
  const attributes: Record<string, string | undefined> = Object.create(null);
  for (const link of chain) {
    for (const name in link.attributes) {
      if (link.tag === server.tag || SHARED_BY_GRADIENTS.test(name)) attributes[name] ??= link.attributes[name];
    }
  }
  const holder = [...chain].find(({ children }) => children.some(({ tag }) => isPattern || tag === "stop"));
  const style = pass.cascade.styleOf(server);
  const written = toAttributeTransform(attributes[isPattern ? "patternTransform" : "gradientTransform"]);
  const transform = style.transform instanceof Matrix ? style.transform : (written ?? Matrix.IDENTITY);
  const [x, y] = (style["transform-origin"] ?? [0, 0]).map((length, i) => inScope(length, "xy"[i], scope));
  return { attributes, style, holder, transform: transform.translate(-x, -y).offset(x, y) };
}

function stopsOf(holder: Element, { cascade }: Pass): ColorStop[] {
  const parent = cascade.styleOf(holder);
  let offset = 0;
  return holder.children
    .filter(({ tag }) => tag === "stop")
    .map((stop) => {
      const style = cascade.compute(stop, parent);
      const { red, green, blue, alpha } = colorOf(style["stop-color"], style);
      const { offset: text = "" } = stop.attributes;
      offset = Math.max(offset, clampToUnit(toNumber(text) ?? parseAmount(text) ?? 0));
      return { offset, color: { red, green, blue, alpha: alpha * style["stop-opacity"] } };
    });
}

/** In the gradient's own units. */
function gradientOf(server: Element, template: Template, scope: Scope): GradientPaint | SolidPaint | null {
  const { attributes, style, holder, transform } = template;
  if (!holder) return null;
  const stops = onceFor("stops", holder, scope, () => stopsOf(holder, scope.pass));
  const read = (name: string, otherwise: Length): number => {
    const length = toLength(attributes[name], style) ?? otherwise;
    return attributes.gradientUnits === "userSpaceOnUse" ? inScope(length, name, scope) : measure(length, 1);
  };
  const { spreadMethod } = attributes;
  const spread = spreadMethod === "repeat" || spreadMethod === "reflect" ? spreadMethod : undefined;
  const last: SolidPaint = { kind: "solid", color: stops[stops.length - 1].color };
  if (stops.length === 1) return last;
  if (server.tag === "linearGradient") {
    const [x0, y0, x1, y1] = [read("x1", 0), read("y1", 0), read("x2", percent(100)), read("y2", 0)];
    return x0 === x1 && y0 === y1 ? last : { kind: "linear", x0, y0, x1, y1, stops, spread, transform };
  }
  const [x1, y1, r1] = ["cx", "cy", "r"].map((name) => read(name, percent(50)));
  const [x0, y0, r0] = [read("fx", x1), read("fy", y1), Math.max(read("fr", 0), 0)];
  if (r1 > 0 && r0 === r1 && x0 === x1 && y0 === y1 && !spread) {
    // A canvas paints nothing between equal circles. An SVG pads: the first colour inside, and the last outside.
    const edge = [stops[0], stops[stops.length - 1]].map(({ color }) => ({ offset: 1, color }));
    return { kind: "radial", x0, y0, r0: 0, x1, y1, r1, stops: edge, transform };
  }
  return r1 > 0 ? { kind: "radial", x0, y0, r0, x1, y1, r1, stops, spread, transform } : last;
}

function tilesOf(server: Element, template: Template, scope: Scope, findBox: () => Rectangle): Tiles | undefined {
  const { attributes, style, holder } = template;
  const box = attributes.patternUnits === "userSpaceOnUse" ? null : findBox();
  const { x = 0, y = 0, width = 0, height = 0 } = regionOf(attributes, { x: 0, y: 0 }, box, style, scope);
  const viewBox = toViewBox(attributes.viewBox);
  if (!holder || !hasArea({ width, height }) || (viewBox && !hasArea(viewBox))) return undefined;
  let toTile = viewBox
    ? fitInto(viewBox, { x: 0, y: 0, width, height }, attributes.preserveAspectRatio)
    : Matrix.IDENTITY;
  if (!viewBox && attributes.patternContentUnits === "objectBoundingBox")
    toTile = fromBox({ ...findBox(), x: 0, y: 0 });
  const { pass } = scope;
  const children = following(holder, pass, () =>
    onceFor("tile", holder, scope, () =>
      resolveChildren(holder, pass.cascade.styleOf(holder), { ...scope, context: null }),
    ),
  );
  if (!children) return undefined;
  const content = onceFor(`tile ${Object.values(toTile)}`, server, scope, () => groupOf(children, toTile));
  return { kind: "tiles", content, width, height, transform: template.transform.translate(x, y) };
}

/** Null if it paints nothing, and undefined if the fallback colour takes its place. */
export function resolveServer(
  server: Element,
  scope: Scope,
  findBox: () => Rectangle,
): Brush["paint"] | null | undefined {
  if (server.tag !== "pattern" && !isGradient(server)) return undefined;
  const template = onceFor("template", server, scope, () => templateOf(server, scope));
  if (server.tag === "pattern") return tilesOf(server, template, scope, findBox);
  const gradient = onceFor("gradient", server, scope, () => gradientOf(server, template, scope));
  if (gradient && gradient.kind !== "solid") scope.pass.host.budget.spend("pathNumbers", 5 * gradient.stops.length);
  if (template.attributes.gradientUnits === "userSpaceOnUse") return gradient;
  const box = findBox();
  if (!hasArea(box)) return undefined;
  return gradient && gradient.kind !== "solid"
    ? { ...gradient, transform: fromBox(box).multiply(template.transform) }
    : gradient;
}
