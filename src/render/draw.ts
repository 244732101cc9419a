// The standard's drawing model: the figure is filtered, casts its shadow, and is composited.
import { BLACK } from "../color/color.ts";
import { Matrix } from "../geometry/matrix.ts";
import { Operator } from "../kernel/abi.ts";
import { type Shadow, shadowOf } from "../list/effects.ts";
import { type Filter, OPERATORS, type OperatorName, type Style } from "../list/style.ts";
import { inflate } from "./box.ts";
import type { ClipRegion } from "./clip-region.ts";
import { filterFigure, MAX_FILTER_REACH } from "./filter.ts";
import type { Layer } from "./layer.ts";
import { type Destination, type Figure, figureOf, paintFigure, viewOf } from "./paint.ts";
import { blurReach, paintShadow } from "./shadow.ts";
import type { Shape } from "./shape.ts";
import { beginOperation, recoverFrom } from "./working-set.ts";

const OPERATOR_CODES = new Map<OperatorName, Operator>(OPERATORS.map((name, code) => [name, code]));

export const operatorOf = (name: OperatorName): Operator =>
  name === "source-over" ? Operator.SourceOver : (OPERATOR_CODES.get(name) as Operator);

/** `opacity` multiplies the global alpha. */
export function draw(layer: Layer, clip: ClipRegion | null, figure: Figure, style: Style, opacity: number): void {
  const { operator: name, filters } = style;
  if (name === "clear") {
    erase(layer, clip, figure.shape);
    return;
  }
  const destination = { layer, clip, operator: operatorOf(name), alpha: style.globalAlpha * opacity };
  const shadow = shadowOf(style);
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

/** Makes the shape transparent. */
export function erase(layer: Layer, clip: ClipRegion | null, shape: Shape): void {
  beginOperation();
  try {
    const figure: Figure = { shape, paint: { kind: "solid", color: BLACK }, transform: Matrix.IDENTITY };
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
  const { format } = destination.layer.surface;
  const view = viewOf(destination);
  if (!view) return;
  // The shadow may come from a part of the figure that is far out of view, so it is filtered by itself.
  if (shadow) {
    const reach = blurReach(shadow.sigma);
    const casting = filterFigure(
      figure,
      shadow.x,
      shadow.y,
      filters,
      inflate(view, reach),
      MAX_FILTER_REACH - reach,
      format,
    );
    paintShadow(casting && figureOf(casting), 0, 0, shadow, destination);
    casting?.surface.clear();
  }
  const filtered = filterFigure(figure, 0, 0, filters, view, MAX_FILTER_REACH, format);
  paintFigure(filtered && figureOf(filtered), destination);
  filtered?.surface.clear();
}
