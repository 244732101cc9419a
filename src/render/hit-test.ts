import { Matrix } from "../geometry/matrix.ts";
import type { PathData } from "../geometry/path.ts";
import type { FillRule, Pen } from "../list/style.ts";
import type { Box } from "./box.ts";
import { FilledPath, type OutlinedPath } from "./outlined-path.ts";
import { StrokedPath } from "./stroke.ts";
import { currentKernel, withKernel } from "./working-set.ts";

/** Magnifying the neighbourhood of the point has curves flattened that much more finely there. */
const ZOOM = 1024;
/** In magnified pixels: twice the flattening error, so that points on a curve count as inside. */
const ON_EDGE = 0.02;
const VIEW: Box = { left: -1, top: -1, right: 1, bottom: 1 };

const zoomOn = (x: number, y: number): Matrix => new Matrix(ZOOM, 0, 0, ZOOM, -x * ZOOM, -y * ZOOM);

function containsOrigin(shape: OutlinedPath): boolean {
  return withKernel(() => shape.trace(VIEW, 0, 0) && currentKernel().exports.containsOrigin(shape.rule, ON_EDGE) !== 0);
}

/** (x, y) is in device space. */
export function isInFill(path: PathData, toDevice: Matrix, rule: FillRule, x: number, y: number): boolean {
  return containsOrigin(new FilledPath(path, zoomOn(x, y).multiply(toDevice), rule, true));
}

export function isInStroke(
  path: PathData,
  toDevice: Matrix,
  pen: Pen,
  transform: Matrix,
  x: number,
  y: number,
): boolean {
  if (!transform.isInvertible) return false;
  const zoom = zoomOn(x, y);
  return containsOrigin(new StrokedPath(path, zoom.multiply(toDevice), pen, zoom.multiply(transform), true));
}
