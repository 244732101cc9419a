// The standard's drawing model: the figure is filtered, casts its shadow, and is composited.
import { BLACK } from "../color/color.ts";
import { Operator } from "../kernel/abi.ts";
import type { Box } from "./box.ts";
import { filterFigure } from "./filter.ts";
import type { Layer } from "./layer.ts";
import { type Destination, type Figure, figureOf, paintFigure, viewOf } from "./paint.ts";
import { paintShadow, type Shadow, shadowViewOf } from "./shadow.ts";
import { type Filter, OPERATORS, type OperatorName, type Style } from "./style.ts";
import { beginOperation, recoverFrom } from "./working-set.ts";

const OPERATOR_CODES = new Map<OperatorName, Operator>(OPERATORS.map((name, code) => [name, code]));

/** The part of a style that applies to a figure as a whole. */
export type Effects = Omit<Style, "transform" | "imageSmoothingEnabled" | "imageSmoothingQuality" | "antialias">;

export function shadowOf(effects: Effects): Shadow | null {
  const { shadowColor: color, shadowBlur, shadowOffsetX: x, shadowOffsetY: y } = effects;
  return color.alpha > 0 && (shadowBlur > 0 || x !== 0 || y !== 0) ? { x, y, sigma: shadowBlur / 2, color } : null;
}

/** `opacity` multiplies the global alpha. */
export function draw(layer: Layer, figure: Figure, effects: Effects, opacity = 1): void {
  const { clip, operator: name, filters } = effects;
  if (name === "clear") {
    erase(layer, figure, effects);
    return;
  }
  const operator = name === "source-over" ? Operator.SourceOver : (OPERATOR_CODES.get(name) as Operator);
  const destination = { layer, clip, operator, alpha: effects.globalAlpha * opacity };
  const shadow = shadowOf(effects);
  beginOperation();
  try {
    if (filters.length > 0) {
      drawFiltered(figure, filters, shadow, destination);
    } else {
      if (shadow) paintShadow(figure, shadow.x, shadow.y, shadow, destination);
      paintFigure(figure, destination);
    }
  } catch (error) {
    throw recoverFrom(error);
  }
}

/** Makes the figure's shape transparent, whatever its paint. Only the clip applies. */
export function erase(layer: Layer, { shape, transform }: Omit<Figure, "paint">, { clip }: Effects): void {
  beginOperation();
  try {
    const figure: Figure = { shape, paint: { kind: "solid", color: BLACK }, transform };
    paintFigure(figure, { layer, clip, operator: Operator.DestinationOut, alpha: 1 });
  } catch (error) {
    throw recoverFrom(error);
  }
}

function drawFiltered(
  figure: Figure,
  filters: readonly Filter[],
  shadow: Shadow | null,
  destination: Destination,
): void {
  const withFiltered = (view: Box | null, dx: number, dy: number, use: (filtered: Figure | null) => void): void => {
    const layer = view && filterFigure(figure, dx, dy, filters, view, destination.layer.surface.format);
    use(layer && figureOf(layer));
    layer?.surface.clear();
  };
  // The shadow may come from a part of the figure that is far out of view, so it is filtered by itself.
  if (shadow) {
    const view = shadowViewOf(destination, shadow);
    withFiltered(view, shadow.x, shadow.y, (filtered) => paintShadow(filtered, 0, 0, shadow, destination));
  }
  withFiltered(viewOf(destination), 0, 0, (filtered) => paintFigure(filtered, destination));
}
