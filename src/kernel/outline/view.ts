// The box that can be seen. Curves that lie outside it are not divided.
import { staticRecord } from "../record";
import { add, extent, midpoint, Point, point, subtract } from "./point";

@unmanaged
class View {
  low: Point;
  high: Point;
}

const view = staticRecord<View>();

export function setView(left: f64, top: f64, right: f64, bottom: f64): void {
  view.low = point(left, top);
  view.high = point(right, bottom);
}

/** Whether the box with these corners stays more than `margin` away from the view. */
// @inline
export function missesView(least: Point, most: Point, margin: f64): bool {
  const margins = f64x2.splat(margin);
  return v128.any_true(v128.or(f64x2.lt(add(most, margins), view.low), f64x2.gt(subtract(least, margins), view.high)));
}

// @inline
export function lineMissesView(from: Point, to: Point, margin: f64): bool {
  return missesView(f64x2.pmin(from, to), f64x2.pmax(from, to), margin);
}

// @inline
export function viewCentre(): Point {
  return midpoint(view.low, view.high);
}

// @inline
export function viewExtent(): f64 {
  return extent(subtract(view.high, view.low));
}
