import type { Matrix } from "../../geometry/matrix.ts";
import type { ColorStop, LinearGradient, RadialGradient } from "../../list/style.ts";
import { hypot } from "../../support/portable-math.ts";
import { type Definitions, factor, hexOf, opacityAttribute, transformAttribute } from "./markup.ts";

/** SVG paints a flat colour where the last circle has no radius. */
const LEAST_RADIUS = 1e-3;

/** Many readers need the first circle to be the inner one. If one holds the other, their order makes no difference. */
function growing(gradient: RadialGradient): RadialGradient {
  const { x0, y0, r0, x1, y1, r1 } = gradient;
  if (r0 - r1 <= hypot(x1 - x0, y1 - y0)) return gradient;
  const stops = gradient.stops.map(({ offset, color }) => ({ offset: 1 - offset, color })).reverse();
  return { ...gradient, x0: x1, y0: y1, r0: r1, x1: x0, y1: y0, r1: r0, stops };
}

const stopOf = ({ offset, color }: ColorStop): string =>
  `<stop offset="${factor(offset)}" stop-color="${hexOf(color)}"${opacityAttribute("stop-opacity", color.alpha)}/>`;

/** `transform` leads from the gradient's space to that of the element that uses it. */
export function defineGradient(
  definitions: Definitions,
  given: LinearGradient | RadialGradient,
  transform: Matrix,
): string {
  const gradient = given.kind === "radial" ? growing(given) : given;
  const { x0, y0, x1, y1, stops, spread } = gradient;
  const lengths =
    gradient.kind === "linear"
      ? { x1: x0, y1: y0, x2: x1, y2: y1 }
      : { fx: x0, fy: y0, fr: gradient.r0, cx: x1, cy: y1, r: Math.max(gradient.r1, LEAST_RADIUS) };
  const shape = Object.entries(lengths).map(([name, value]) => ` ${name}="${factor(value)}"`);
  const space = ` gradientUnits="userSpaceOnUse"${transformAttribute(transform, "gradientTransform")}`;
  const name = `${gradient.kind}Gradient`;
  const head = shape.join("") + space + (spread ? ` spreadMethod="${spread}"` : "");
  return definitions.define(name, `${head}>${stops.map(stopOf).join("")}</${name}>`);
}
