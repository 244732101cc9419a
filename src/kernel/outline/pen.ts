// The pen is a circle in user space, so an ellipse on the device. Points stay in device space, and
// a "heading" is a unit vector in user space.

import { Cap, Join } from "../abi";
import { staticRecord } from "../record";
import { extent, length, normalize, Point, point, scale, swapAxes, transform } from "./point";

/** Keeps offset points finite. */
const WIDEST: f64 = 1e303;

@unmanaged
class Pen {
  cap: Cap;
  join: Join;
  miterLimit: f64;
  isCircle: bool;
  /** The longest radius of the pen on the device. */
  deviceRadius: f64;
  /** The pen's radius in the units of `toPenSpace`. */
  radius: f64;
  /** The length in user space of one unit of pen space. */
  userUnit: f64;
  xAxis: Point;
  yAxis: Point;
  inverseX: Point;
  inverseY: Point;
}

export const pen = staticRecord<Pen>();

/** a, b, c and d are the linear part of an invertible transform from user space to the device. */
export function setPen(width: f64, newCap: Cap, newJoin: Join, limit: f64, a: f64, b: f64, c: f64, d: f64): void {
  pen.cap = newCap;
  pen.join = newJoin;
  pen.miterLimit = limit;
  pen.isCircle = (a === d && b === -c) || (a === -d && b === c);
  const size = max(extent(point(a, b)), extent(point(c, d)));
  const xAxis = f64x2.div(point(a, b), f64x2.splat(size));
  const yAxis = f64x2.div(point(c, d), f64x2.splat(size));
  const determinant = (a / size) * (d / size) - (b / size) * (c / size);
  const stretch = (length(point(a + d, b - c)) + length(point(a - d, b + c))) / 2 / size;
  const reach = min((width / 2) * size, WIDEST);
  pen.xAxis = scale(xAxis, reach);
  pen.yAxis = scale(yAxis, reach);
  pen.deviceRadius = reach * stretch;
  const unit = copysign<f64>(1, determinant) / stretch / size;
  pen.inverseX = scale(point(d, -b), unit);
  pen.inverseY = scale(point(-c, a), unit);
  pen.radius = (reach * abs(determinant)) / stretch;
  pen.userUnit = stretch / abs(determinant) / size;
}

/** Pen space is user space, scaled so that no device vector grows on the way there. */
// @inline
export function toPenSpace(vector: Point): Point {
  return transform(pen.inverseX, pen.inverseY, vector);
}

// @inline
export function headingOf(vector: Point): Point {
  return normalize(toPenSpace(vector));
}

/** The device vector from the pen's centre to its rim, for a unit vector in user space. */
// @inline
export function toRim(unit: Point): Point {
  return transform(pen.xAxis, pen.yAxis, unit);
}

/** The unit vector a quarter turn to the left of a heading. */
// @inline
export function leftOf(heading: Point): Point {
  return f64x2.mul(swapAxes(heading), f64x2(1, -1));
}

/** The device vector from the centre line to the stroke's left edge. */
// @inline
export function offsetFor(heading: Point): Point {
  return toRim(leftOf(heading));
}
