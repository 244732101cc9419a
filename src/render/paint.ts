// One pass of the kernel: a shape, filled with a paint, blended into a layer through a clip.

import type { ColorFormat } from "../color/format.ts";
import { Matrix } from "../geometry/matrix.ts";
import { Operator } from "../kernel/abi.ts";
import type { GradientPaint, SolidPaint } from "../list/style.ts";
import { type Box, contains, intersect, widthOf } from "./box.ts";
import type { ClipRegion, Stencil } from "./clip-region.ts";
import { colorFor, storageOf } from "./format.ts";
import { useGradient } from "./gradient.ts";
import { createLayer, type Layer, textureOf } from "./layer.ts";
import { type Shape, UprightRectangle } from "./shape.ts";
import { type Texture, useTexture } from "./texture.ts";
import { beginPass, currentKernel } from "./working-set.ts";

/** A shape and what fills it. */
export interface Figure {
  readonly shape: Shape;
  readonly paint: SolidPaint | GradientPaint | Texture;
  /** From a gradient's space to the device. */
  readonly transform: Matrix;
}

/** Where and how a figure lands. */
export interface Destination {
  readonly layer: Layer;
  readonly clip: ClipRegion | null;
  readonly operator: Operator;
  readonly alpha: number;
}

export function figureOf(layer: Layer): Figure {
  return { shape: UprightRectangle.of(layer.box), paint: textureOf(layer), transform: Matrix.IDENTITY };
}

/** The pixels that a draw may change. */
export function viewOf({ layer, clip }: Destination): Box | null {
  return clip ? clip.box && intersect(layer.view, clip.box) : layer.view;
}

/** Paints a figure, or with null nothing, which under some operators still clears the view. */
export function paintFigure(figure: Figure | null, destination: Destination): void {
  const view = viewOf(destination);
  if (!view) return;
  if (destination.operator >= Operator.SourceIn) paintUnbounded(figure, destination, view);
  else if (figure) paintBounded(figure, destination, view, 0, 0);
}

/** Paints a figure, moved by (dx, dy), on a layer that is new and transparent. */
export function paintAlone(figure: Figure, layer: Layer, alpha: number, dx: number, dy: number): void {
  paintBounded(figure, { layer, clip: null, operator: Operator.SourceOver, alpha }, layer.view, dx, dy);
}

function paintBounded(figure: Figure, destination: Destination, view: Box, dx: number, dy: number): void {
  const { shape } = figure;
  const box = shape.prepare(view, dx, dy);
  const part = box && heldPart(destination.layer, box);
  if (!part) return;
  destination.layer.ink?.add(part);
  if (useDestination(destination, box)) shape.prepare(view, dx, dy);
  if (usePaint(figure, dx, dy, destination.layer.surface.format, destination.alpha)) shape.paint(box, part);
}

function heldPart(layer: Layer, box: Box): Box | null {
  return contains(layer.box, box) ? box : intersect(layer.box, box);
}

/** The standard's own model: the figure on a transparent layer, and then all of that layer blended in. */
function paintUnbounded(figure: Figure | null, destination: Destination, view: Box): void {
  const { format } = destination.layer.surface;
  const part = heldPart(destination.layer, view);
  if (!part) return;
  destination.layer.ink?.add(part);
  const source = createLayer(part, format, view);
  if (figure) paintAlone(figure, source, destination.alpha, 0, 0);
  useDestination(destination, view);
  useTexture(textureOf(source), 0, 0, format, 1);
  currentKernel().exports.paintUnbounded(part.left, part.top, part.right, part.bottom);
  source.surface.clear();
}

/** Returns whether the clip's mask had to be drawn, which takes the place of the prepared shape. */
function useDestination(destination: Destination, box: Box): boolean {
  const stencil = destination.clip?.stencilFor(box) ?? null;
  const mustDraw = !!stencil && !stencil.isDrawn;
  if (mustDraw) stencil.draw();
  useTarget(destination, stencil);
  return mustDraw;
}

/** Begins a pass. The stencil has been drawn. */
export function useTarget({ layer, operator }: Destination, stencil: Stencil | null): void {
  beginPass();
  // Used first, so that it cannot be dropped to make room.
  stencil?.mask.block.use();
  const { surface } = layer;
  const { format } = surface;
  const { left, top } = layer.box;
  const { exports } = currentKernel();
  exports.setTarget(
    surface.useForWriting(),
    storageOf(format),
    left,
    top,
    widthOf(layer.box),
    +format.isOpaque,
    operator,
  );
  stencil?.mask.useAsClip();
}

/** Returns false if the paint leaves no mark. */
function usePaint({ paint, transform }: Figure, dx: number, dy: number, format: ColorFormat, alpha: number): boolean {
  if (alpha === 0) return false;
  if (paint.kind === "texture") return useTexture(paint, dx, dy, format, alpha);
  if (paint.kind !== "solid") return useGradient(paint, transform.offset(dx, dy), format, alpha);
  const color = colorFor(format, paint.color);
  currentKernel().exports.useColor(color.red, color.green, color.blue, color.alpha * alpha);
  return color.alpha > 0;
}
