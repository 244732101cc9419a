// Whether playing a drawing could reach one of the rasterizer's limits. Like the tests for a shape, it errs towards yes.
import type { Matrix } from "../geometry/matrix.ts";
import { type Backend, placeImage } from "../list/backend.ts";
import type { Drawing } from "../list/picture.ts";
import type { Paint, Style } from "../list/style.ts";
import { layersMayBeRefused, pathMayBeRefused, runMayBeRefused } from "../render/limits.ts";

/** Looking through more commands than this would cost as much as their waiting could gain. */
const MOST_WORK = 2 ** 17;

export function drawingMayBeRefused(
  outermost: Drawing,
  outermostPlacement: Matrix,
  sheet: Parameters<typeof layersMayBeRefused>[1],
): boolean {
  let mayBeRefused = outermost.work > MOST_WORK;
  let depth = 0;

  const check = (drawing: Drawing, placement: Matrix): void => {
    mayBeRefused ||= Boolean(drawing.format.isReference);
    if (mayBeRefused) return;
    const { effect } = drawing;
    if (effect?.kind === "mask") check(effect.mask, placement);
    for (const { operation } of effect?.kind === "filter" ? effect.steps : []) {
      if (operation.kind === "picture") check(operation.drawing, placement);
    }
    drawing.play(checkerFor(placement));
  };

  const checkerFor = (placement: Matrix): Backend => {
    let checkedClip: Style["clip"] = null;
    const checkRest = (paint: Paint | null, { transform, clip }: Style): void => {
      if (paint?.kind === "pattern" && paint.picture.kind === "drawing") {
        check(paint.picture, placement.multiply(transform).multiply(paint.transform));
      }
      for (let next = clip; next && next !== checkedClip && !mayBeRefused; next = next.parent) {
        mayBeRefused ||= pathMayBeRefused(next.path, placement.multiply(next.toDevice), null, placement);
      }
      checkedClip = clip;
    };
    return {
      fill(path, toDevice, _rule, paint, style) {
        mayBeRefused ||= pathMayBeRefused(path, placement.multiply(toDevice), null, placement);
        checkRest(paint, style);
      },
      stroke(path, toDevice, pen, paint, style) {
        mayBeRefused ||= pathMayBeRefused(path, placement.multiply(toDevice), pen, placement.multiply(style.transform));
        checkRest(paint, style);
      },
      rectangle: (_x, _y, _width, _height, paint, style) => checkRest(paint, style),
      clear: (_x, _y, _width, _height, style) => checkRest(null, style),
      image(picture, source, destination, style) {
        if (picture.kind === "drawing")
          check(picture, placement.multiply(placeImage(source, destination, style.transform)));
        checkRest(null, style);
      },
      glyphs(run, pen, paint, style) {
        mayBeRefused ||= runMayBeRefused(run, pen, placement.multiply(style.transform));
        checkRest(paint, style);
      },
      pixels() {},
      beginLayer(style) {
        mayBeRefused ||= layersMayBeRefused(++depth, sheet);
        checkRest(null, style);
      },
      endLayer() {
        depth--;
      },
    };
  };

  check(outermost, outermostPlacement);
  return mayBeRefused;
}
