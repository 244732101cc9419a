// The pen is a circle in user space, so an ellipse on the device. Points stay in device space, and
// a "heading" is a unit vector in user space.
import { Cap, Join } from "../abi";
import { extent, length, normalize, Point, point, scale, swapAxes, transform } from "./point";

/** Keeps offset points finite. */
const WIDEST: f64 = 1e303;

export let cap = Cap.Butt;
export let join = Join.Miter;
export let miterLimit: f64 = 10;
/** The longest radius of the pen on the device. */
export let deviceRadius: f64 = 0;
/** The pen's radius in the units of `toPenSpace`. */
export let radius: f64 = 0;
/** The length in user space of one unit of pen space. */
export let userUnit: f64 = 1;

let penX = f64x2.splat(0);
let penY = f64x2.splat(0);
let inverseX = f64x2.splat(0);
let inverseY = f64x2.splat(0);

/** a, b, c and d are the linear part of an invertible transform from user space to the device. */
export function setPen(width: f64, newCap: Cap, newJoin: Join, limit: f64, a: f64, b: f64, c: f64, d: f64): void {
  cap = newCap;
  join = newJoin;
  miterLimit = limit;
  const size = max(extent(point(a, b)), extent(point(c, d)));
  const xAxis = f64x2.div(point(a, b), f64x2.splat(size));
  const yAxis = f64x2.div(point(c, d), f64x2.splat(size));
  const determinant = (a / size) * (d / size) - (b / size) * (c / size);
  const stretch = (length(point(a + d, b - c)) + length(point(a - d, b + c))) / 2 / size;
  const reach = min((width / 2) * size, WIDEST);
  penX = scale(xAxis, reach);
  penY = scale(yAxis, reach);
  deviceRadius = reach * stretch;
  const unit = copysign<f64>(1, determinant) / stretch / size;
  inverseX = scale(point(d, -b), unit);
  inverseY = scale(point(-c, a), unit);
  radius = (reach * abs(determinant)) / stretch;
  userUnit = stretch / abs(determinant) / size;
}

/** Pen space is user space, scaled so that no device vector grows on the way there. */
// @inline
export function toPenSpace(vector: Point): Point {
  return transform(inverseX, inverseY, vector);
}

// @inline
export function headingOf(vector: Point): Point {
  return normalize(toPenSpace(vector));
}

/** The device vector from the pen's centre to its rim, for a unit vector in user space. */
// @inline
export function toRim(unit: Point): Point {
  return transform(penX, penY, unit);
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
