import type { ColorFormat } from "../color/format.ts";
import { Matrix } from "../geometry/matrix.ts";
import { Storage } from "../kernel/abi.ts";
import type { Shadow } from "../list/effects.ts";
import { gaussianReach } from "../list/extent.ts";
import { type Box, heightOf, inflate, intersect, widthOf } from "./box.ts";
import { storageOf } from "./format.ts";
import { createLayer } from "./layer.ts";
import { Mask } from "./mask.ts";
import { type Destination, type Figure, figureOf, paintAlone, paintFigure, viewOf } from "./paint.ts";
import { beginPass, currentKernel } from "./working-set.ts";

/** Larger blurs are drawn at this size, as the standard allows. Chromium stops at 532. */
export const MAX_SIGMA = 512;
/** A blur this small moves no level. */
const LEAST_SIGMA = 0.2;

/** How many pixels a blur spreads ink by. */
export function blurReach(sigma: number): number {
  return sigma < LEAST_SIGMA ? 0 : gaussianReach(Math.min(sigma, MAX_SIGMA));
}

export function blurPixels(address: number, storage: Storage, box: Box, sigma: number): void {
  if (sigma < LEAST_SIGMA) return;
  currentKernel().exports.blur(address, storage, widthOf(box), heightOf(box), Math.min(sigma, MAX_SIGMA));
}

/** Paints the shadow of a figure that is yet to be moved by (dx, dy). */
export function paintShadow(
  figure: Figure | null,
  dx: number,
  dy: number,
  shadow: Shadow,
  destination: Destination,
): void {
  const visible = viewOf(destination);
  if (!visible) return;
  const reach = blurReach(shadow.sigma);
  const view = inflate(visible, reach);
  if (figure?.paint.kind === "texture" && figure.paint.smoothing === "none" && (dx % 1 || dy % 1)) {
    // Such an image would jump to the nearest pixel. Its shadow is a copy of it as drawn, moved by the exact offset.
    const [wholeX, wholeY] = [Math.floor(dx), Math.floor(dy)];
    const drawn = figure.shape.prepare(inflate(view, 1), wholeX, wholeY);
    const layer = drawn && createLayer(inflate(drawn, 1), destination.layer.surface.format);
    if (layer) paintAlone(figure, layer, 1, wholeX, wholeY);
    paintShadow(layer && figureOf(layer), dx - wholeX, dy - wholeY, shadow, destination);
    layer?.surface.clear();
    return;
  }
  const inked = figure?.shape.prepare(view, dx, dy);
  if (!figure || !inked) {
    paintFigure(null, destination);
    return;
  }
  const mask = new Mask(inWholeGroups(intersect(inflate(inked, reach), view) ?? inked));
  let { alpha } = shadow.color;
  if (figure.paint.kind === "solid") {
    alpha *= figure.paint.color.alpha;
    beginPass();
    mask.useAsTarget();
    figure.shape.paint(inked, inked);
  } else {
    copyAlpha(figure, dx, dy, inked, destination.layer.surface.format, mask);
  }
  blurPixels(mask.block.use(), Storage.Coverage, mask.box, shadow.sigma);
  const paint = { kind: "solid", color: { ...shadow.color, alpha } } as const;
  paintFigure({ shape: mask, paint, transform: Matrix.IDENTITY }, destination);
  mask.block.release();
}

/** The blur takes rows and columns four at a time. */
function inWholeGroups(box: Box): Box {
  const { left, top } = box;
  return { left, top, right: left + ((widthOf(box) + 3) & ~3), bottom: top + ((heightOf(box) + 3) & ~3) };
}

function copyAlpha(figure: Figure, dx: number, dy: number, box: Box, format: ColorFormat, mask: Mask): void {
  const layer = createLayer(box, format);
  paintAlone(figure, layer, 1, dx, dy);
  const { address } = layer.surface.rowsAt(0, 0);
  const maskWidth = widthOf(mask.box);
  const corner = mask.block.use() + 2 * ((box.top - mask.box.top) * maskWidth + box.left - mask.box.left);
  currentKernel().exports.extractAlpha(address, storageOf(format), widthOf(box), heightOf(box), corner, maskWidth);
  layer.surface.clear();
}
