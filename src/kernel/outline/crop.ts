// Cuts the outline down to a box (Sutherland and Hodgman), so that later stages need no bounds checks.
import { staticRecord } from "../record";
import { midpoint, POINT_BYTES, Point, point, swapAxes, xOf, yOf } from "./point";
import { outline, outlineBounds, Polygon } from "./polygon";

/** Interpolating from farther away than this would lose the fraction of a pixel. */
const NEAR: f64 = 1e9;

const halfCropped = staticRecord<Polygon>();

export function cropOutline(left: f64, top: f64, right: f64, bottom: f64): void {
  const leftTop = f64x2.ge(v128.load(outlineBounds), point(left, top));
  const rightBottom = f64x2.le(v128.load(outlineBounds, 16), point(right, bottom));
  if (i64x2.all_true(v128.and(leftTop, rightBottom))) return;
  cropAndSwapAxes(outline, halfCropped, left, right);
  cropAndSwapAxes(halfCropped, outline, top, bottom);
}

/** Keeps x between `low` and `high`. Swapping the axes lets a second call do the same for y. */
function cropAndSwapAxes(source: Polygon, cropped: Polygon, low: f64, high: f64): void {
  cropped.clear();
  let at = source.points;
  for (let contour = 0; contour < source.contourCount; contour++) {
    const end = source.contourEnd(contour);
    let from = v128.load(end - POINT_BYTES);
    let fromSide = i32(xOf(from) > high) - i32(xOf(from) < low);
    for (; at < end; at += POINT_BYTES) {
      const to = v128.load(at);
      const toSide = i32(xOf(to) > high) - i32(xOf(to) < low);
      if (toSide !== fromSide) {
        if (fromSide !== 0) cropped.add(swappedCrossing(from, to, fromSide < 0 ? low : high));
        if (toSide !== 0) cropped.add(swappedCrossing(from, to, toSide < 0 ? low : high));
      }
      if (toSide === 0) cropped.add(swapAxes(to));
      from = to;
      fromSide = toSide;
    }
    cropped.close();
  }
}

function swappedCrossing(from: Point, to: Point, x: f64): Point {
  let left = xOf(from) < xOf(to) ? from : to;
  let right = xOf(from) < xOf(to) ? to : from;
  while (x - xOf(left) > NEAR && xOf(right) - x > NEAR) {
    const middle = midpoint(left, right);
    if (xOf(middle) < x) left = middle;
    else right = middle;
  }
  const near = x - xOf(left) < xOf(right) - x ? left : right;
  const share = (x - xOf(near)) / (xOf(right) - xOf(left));
  return point(yOf(near) + share * (yOf(right) - yOf(left)), x);
}
