/** x and y as two 64-bit floats. */
export type Point = v128;

export const POINT_BYTES = 16;

// @inline
export function xOf(p: Point): f64 {
  return f64x2.extract_lane(p, 0);
}

// @inline
export function yOf(p: Point): f64 {
  return f64x2.extract_lane(p, 1);
}

// @inline
export function point(x: f64, y: f64): Point {
  return f64x2.replace_lane(f64x2.splat(x), 1, y);
}

// @inline
export function add(a: Point, b: Point): Point {
  return f64x2.add(a, b);
}

// @inline
export function subtract(a: Point, b: Point): Point {
  return f64x2.sub(a, b);
}

// @inline
export function scale(p: Point, factor: f64): Point {
  return f64x2.mul(p, f64x2.splat(factor));
}

// @inline
export function lerp(a: Point, b: Point, t: f64): Point {
  return add(a, scale(subtract(b, a), t));
}

// @inline
export function midpoint(a: Point, b: Point): Point {
  return scale(add(a, b), 0.5);
}

// @inline
export function swapAxes(p: Point): Point {
  return v128.shuffle<f64>(p, p, 1, 0);
}

// @inline
export function dot(a: Point, b: Point): f64 {
  const products = f64x2.mul(a, b);
  return xOf(products) + yOf(products);
}

// @inline
export function cross(a: Point, b: Point): f64 {
  const products = f64x2.mul(a, swapAxes(b));
  return xOf(products) - yOf(products);
}

/** The 2×2 matrix with these columns, applied to `p`. */
// @inline
export function transform(xAxis: Point, yAxis: Point, p: Point): Point {
  return add(f64x2.mul(xAxis, v128.shuffle<f64>(p, p, 0, 0)), f64x2.mul(yAxis, v128.shuffle<f64>(p, p, 1, 1)));
}

/** The longer of the vector's two extents. */
// @inline
export function extent(p: Point): f64 {
  const size = f64x2.abs(p);
  return xOf(f64x2.pmax(size, swapAxes(size)));
}

// @inline
export function length(p: Point): f64 {
  const square = dot(p, p);
  return square > 1e-280 && square < 1e280 ? sqrt(square) : extremeLength(p);
}

function extremeLength(p: Point): f64 {
  const size = extent(p);
  if (size === 0) return 0;
  const unit = f64x2.div(p, f64x2.splat(size));
  return size * sqrt(dot(unit, unit));
}

// @inline
export function normalize(p: Point): Point {
  return f64x2.div(p, f64x2.splat(length(p)));
}
