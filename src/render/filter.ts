import type { ColorFormat } from "../color/format.ts";
import { Operator } from "../kernel/abi.ts";
import { filterReach } from "../list/effects.ts";
import type { Filter } from "../list/style.ts";
import { type Box, inflate, intersect } from "./box.ts";
import { storageOf } from "./format.ts";
import { createLayer, type Layer } from "./layer.ts";
import { type Figure, figureOf, paintAlone } from "./paint.ts";
import { blurPixels, blurReach, paintShadow } from "./shadow.ts";
import { currentKernel } from "./working-set.ts";

/** Filters take no ink from farther outside the view than this. They share it with a shadow, which bounds the work. */
export const MAX_FILTER_REACH = 1600;

/** The figure, moved by (dx, dy) and filtered, on a layer that is right within `view`. A chain shares out `mostReach`. */
export function filterFigure(
  figure: Figure,
  dx: number,
  dy: number,
  filters: readonly Filter[],
  view: Box,
  mostReach: number,
  format: ColorFormat,
): Layer | null {
  const reach = filterReach(filters, blurReach);
  const sourceView = inflate(view, Math.min(reach, Math.floor(mostReach / Math.sqrt(filters.length))));
  const inked = figure.shape.prepare(sourceView, dx, dy);
  const box = inked && intersect(sourceView, inflate(inked, reach));
  if (!box) return null;
  const layer = createLayer(box, format);
  paintAlone(figure, layer, 1, dx, dy);
  for (const filter of filters) applyFilter(layer, filter);
  return layer;
}

function applyFilter(layer: Layer, filter: Filter): void {
  const { surface, box } = layer;
  const storage = storageOf(surface.format);
  if (filter.kind === "shadow") {
    paintShadow(figureOf(layer), filter.x, filter.y, filter, {
      layer,
      clip: null,
      operator: Operator.DestinationOver,
      alpha: 1,
    });
  } else if (filter.kind === "blur") {
    blurPixels(surface.useForWriting(), storage, box, filter.sigma);
  } else {
    const kernel = currentKernel();
    const pixels = surface.useForWriting();
    const columns = kernel.reserveInput(20 * 4);
    for (const [i, value] of filter.matrix.entries()) {
      kernel.heap.floats[columns / 4 + (i % 5) * 4 + Math.floor(i / 5)] = value;
    }
    kernel.exports.applyColorMatrix(pixels, storage, surface.width * surface.height, columns);
  }
}
