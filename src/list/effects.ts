// The parts of a style that change pixels outside the figure itself.
import type { Color } from "../color/color.ts";
import type { Matrix } from "../geometry/matrix.ts";
import { type Filter, type OperatorName, PLAIN_STYLE, type Style } from "./style.ts";

export interface Shadow {
  readonly x: number;
  readonly y: number;
  readonly sigma: number;
  readonly color: Color;
}

export function castsShadow({ shadowColor, shadowBlur, shadowOffsetX, shadowOffsetY }: Style): boolean {
  return shadowColor.alpha > 0 && (shadowBlur > 0 || shadowOffsetX !== 0 || shadowOffsetY !== 0);
}

export function shadowOf(style: Style): Shadow | null {
  if (!castsShadow(style)) return null;
  return { x: style.shadowOffsetX, y: style.shadowOffsetY, sigma: style.shadowBlur / 2, color: style.shadowColor };
}

/** Whether a pixel can depend on other parts of the figure than its own. */
export function spreadsInk(style: Style): boolean {
  return style.filters.length > 0 || castsShadow(style);
}

const UNBOUNDED = new Set<OperatorName>(["source-in", "source-out", "destination-in", "destination-atop", "copy"]);

/** Whether the operator also changes what lies outside the figure. */
export function isUnbounded(operator: OperatorName): boolean {
  return operator !== "source-over" && UNBOUNDED.has(operator);
}

/** Whether a figure only blends into the pixels that it covers, by how much of them it covers. */
export function isPlain(style: Style): boolean {
  return style.antialias && style.operator !== "clear" && !isUnbounded(style.operator) && !spreadsInk(style);
}

/** "clear" erases a figure's shape, whatever its paint and effects. The shape of a layer is its ink. */
export function styleOfLayer(style: Style): Style {
  if (style.operator !== "clear") return style;
  return { ...PLAIN_STYLE, transform: style.transform, clip: style.clip, operator: "destination-out" };
}

/** How far the filters can move ink, given how far a blur does. */
export function filterReach(filters: readonly Filter[], blurReach: (sigma: number) => number): number {
  let reach = 0;
  for (const filter of filters) {
    if (filter.kind !== "matrix") reach += blurReach(filter.sigma);
    if (filter.kind === "shadow") reach += Math.ceil(Math.max(Math.abs(filter.x), Math.abs(filter.y)));
  }
  return reach;
}

/** A blur stays round: an uneven scale counts as its geometric mean. */
export function blurScaleOf({ scaleX, scaleY }: Matrix): number {
  return scaleX === scaleY ? scaleX : Math.sqrt(scaleX) * Math.sqrt(scaleY);
}

export function transformFilter(filter: Filter, transform: Matrix): Filter {
  if (filter.kind === "matrix" || !transform.isFinite) return filter;
  const { a, b, c, d } = transform;
  const sigma = filter.sigma * blurScaleOf(transform);
  if (filter.kind === "blur") return { ...filter, sigma };
  return { ...filter, sigma, x: a * filter.x + c * filter.y, y: b * filter.x + d * filter.y };
}
