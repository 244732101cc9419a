// A drawing with an effect is played on a layer of its own, which the effect then changes.

import { Bounds } from "../../geometry/bounds.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { DrawingEffect, FilterGraph, SoftMask } from "../../list/drawing-effect.ts";
import type { Drawing } from "../../list/picture.ts";
import type { Style } from "../../list/style.ts";
import { once } from "../../support/once.ts";
import { type Box, boxWithin, heightOf, widthOf } from "../box.ts";
import { textureOf } from "../layer.ts";
import { figureOf } from "../paint.ts";
import type { Host } from "../play-on.ts";
import { rectangleShape } from "../shape.ts";
import { currentKernel, withKernel } from "../working-set.ts";
import { EVERYWHERE, rasterize } from "./rasterize.ts";

const filters = once(() => require("./graph.ts") as typeof import("./graph.ts"));

/** `box` is the part of the drawing that can be seen. */
export function drawWithEffect(
  host: Host,
  drawing: Drawing,
  effect: DrawingEffect,
  toDevice: Matrix,
  box: Box,
  style: Style,
): void {
  if (effect.kind === "mask") drawMasked(host, drawing, effect, toDevice, box, style);
  else drawFiltered(host, drawing, effect, toDevice, box, style);
}

function drawMasked(host: Host, drawing: Drawing, effect: SoftMask, toDevice: Matrix, box: Box, style: Style): void {
  const layer = rasterize(host, drawing, toDevice, box);
  const mask = rasterize(host, effect.mask, toDevice, box).surface;
  withKernel(() => {
    const [pixels, through] = [layer.surface.useForWriting(), mask.rowsAt(0, 0).address];
    currentKernel().exports.applySoftMask(pixels, through, mask.width * mask.height, +(effect.channel === "luminance"));
  });
  mask.clear();
  host.target.draw(figureOf(layer), style);
  layer.surface.clear();
}

/** A filter works along the drawing's own axes. Where those are the device's, its pixels are the device's too. */
function drawFiltered(
  host: Host,
  drawing: Drawing,
  graph: FilterGraph,
  toDevice: Matrix,
  box: Box,
  style: Style,
): void {
  const { a, b, c, d, scaleX, scaleY } = toDevice;
  const isAligned = b === 0 && c === 0 && a > 0 && d > 0;
  for (let fineness = 1; fineness > 0; fineness /= 2) {
    const isDirect = isAligned && fineness === 1;
    const toGrid = isDirect ? toDevice : Matrix.IDENTITY.scale(scaleX * fineness, scaleY * fineness);
    const fromGrid = toGrid.invert();
    if (!fromGrid) return;
    const gridToDevice = toDevice.multiply(fromGrid);
    const wanted = isDirect ? box : boxUnder(box, gridToDevice);
    const layer = wanted && filters().runFilter(host, drawing, graph, toGrid, wanted);
    if (layer === "too large") continue;
    if (!layer) return;
    const { left, top } = layer.box;
    const paint = { ...textureOf(layer), toDevice: gridToDevice.translate(left, top) };
    const shape = rectangleShape(left, top, widthOf(layer.box), heightOf(layer.box), gridToDevice, true);
    host.target.draw(isDirect ? figureOf(layer) : { shape, paint, transform: Matrix.IDENTITY }, style);
    layer.surface.clear();
    return;
  }
}

/** The pixels of the grid that it takes to show `box` of the device. */
function boxUnder(box: Box, gridToDevice: Matrix): Box | null {
  const toGrid = gridToDevice.invert();
  if (!toGrid) return null;
  const { left, top, right, bottom } = new Bounds().set(box.left, box.top, box.right, box.bottom).through(toGrid);
  return boxWithin(EVERYWHERE, left - 1, top - 1, right + 1, bottom + 1);
}
