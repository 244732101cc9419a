// Where each pixel lies along a gradient: 0 at the start, 1 at the end.

import { addProduct, clamp, scale } from "../pixels/vector";
import { staticRecord } from "../record";
import { RUN_PIXELS, rampU, rampV } from "./run";

/** The position of pixels that no circle of a radial gradient reaches. */
export const UNPAINTED: f32 = -3;

enum Shape {
  /** The position is u. */
  Linear,
  /** One circle lies well inside the other, so every pixel is on exactly one circle between. */
  Nested,
  /** Any two circles. */
  Cone,
  /** The position is the angle of (u, v), in turns. */
  Conic,
}

export const positions = memory.data(RUN_PIXELS * 4, 64);

@unmanaged
class Geometry {
  shape: Shape;
  /** The first circle is at the origin. The second lies `separation` along u, and is larger by `growth`. */
  startRadius: v128;
  separation: v128;
  growth: v128;
  quadratic: v128;
  perQuadratic: v128;
}

const geometry = staticRecord<Geometry>();

/** 0 for a gradient that does not repeat. */
let period: f32 = 0;

export function setPeriod(length: f32): void {
  period = length;
}

export function setLinear(): void {
  geometry.shape = Shape.Linear;
}

export function setConic(): void {
  geometry.shape = Shape.Conic;
}

/** The larger of `distance` and `change` has a size of 1. */
export function setRadial(radius: f64, distance: f64, change: f64): void {
  const difference = distance * distance - change * change;
  geometry.startRadius = f32x4.splat(f32(radius));
  geometry.separation = f32x4.splat(f32(distance));
  geometry.growth = f32x4.splat(f32(change));
  geometry.quadratic = f32x4.splat(abs(difference) < 1e-9 ? 0 : f32(difference));
  geometry.perQuadratic = f32x4.div(f32x4.splat(1), geometry.quadratic);
  geometry.shape = difference < -0.01 ? Shape.Nested : Shape.Cone;
}

/** Whether the position is just `rampU`. */
// @inline
export function advancesEvenly(): bool {
  return geometry.shape === Shape.Linear && period === 0;
}

export function findPositions(x: i32, y: i32, count: i32): void {
  if (geometry.shape === Shape.Linear) fillPositions(Shape.Linear, x, y, count);
  else if (geometry.shape === Shape.Nested) fillPositions(Shape.Nested, x, y, count);
  else if (geometry.shape === Shape.Cone) fillPositions(Shape.Cone, x, y, count);
  else fillPositions(Shape.Conic, x, y, count);
}

// @inline
function fillPositions(kind: Shape, x: i32, y: i32, count: i32): void {
  const startU = f32x4.splat(f32(rampU.at(x, y)));
  const startV = f32x4.splat(f32(rampV.at(x, y)));
  const stepU = f32x4.splat(f32(rampU.perX));
  const stepV = f32x4.splat(f32(rampV.perX));
  let columns = f32x4(0, 1, 2, 3);
  for (let i = 0; i < count; i += 4) {
    const u = addProduct(startU, columns, stepU);
    const v = addProduct(startV, columns, stepV);
    let position: v128;
    if (kind === Shape.Linear) position = limit(u);
    else if (kind === Shape.Conic) position = turnsOf(u, v);
    else position = radialPosition(kind, u, v);
    v128.store(positions + (i << 2), position);
    columns = f32x4.add(columns, f32x4.splat(4));
  }
}

/** Past the ends the colour stays the same, unless the gradient repeats. A reflected one has a period of 2. */
// @inline
function limit(position: v128): v128 {
  let folded = position;
  if (period > 0) {
    const phase = f32x4.sub(position, scale(f32x4.floor(scale(position, 1 / period)), period));
    folded = f32x4.pmin(phase, f32x4.sub(f32x4.splat(2), phase));
  }
  return clamp(folded, f32x4.splat(-1), f32x4.splat(2));
}

/** The greatest t whose circle passes through (u, v) with a radius that is not negative: a·t² − 2b·t + c = 0. */
// @inline
function radialPosition(kind: Shape, u: v128, v: v128): v128 {
  const b = addProduct(f32x4.mul(geometry.startRadius, geometry.growth), u, geometry.separation);
  const c = f32x4.sub(addProduct(f32x4.mul(u, u), v, v), f32x4.mul(geometry.startRadius, geometry.startRadius));
  const discriminant = f32x4.sub(f32x4.mul(b, b), f32x4.mul(c, geometry.quadratic));
  if (kind === Shape.Nested) {
    const root = f32x4.sqrt(f32x4.abs(discriminant));
    return limit(f32x4.mul(f32x4.sub(b, f32x4.mul(root, geometry.growth)), geometry.perQuadratic));
  }
  // This form of the roots holds when the circles touch and `quadratic` is 0.
  const q = f32x4.add(b, v128.or(f32x4.sqrt(discriminant), v128.and(b, f32x4.splat(-0.0))));
  return f32x4.pmax(paintedRoot(f32x4.div(q, geometry.quadratic)), paintedRoot(f32x4.div(c, q)));
}

// @inline
function paintedRoot(t: v128): v128 {
  const hasRadius = f32x4.ge(addProduct(geometry.startRadius, t, geometry.growth), f32x4.splat(0));
  const exists = f32x4.lt(f32x4.abs(t), f32x4.splat(Infinity));
  return v128.bitselect(limit(t), f32x4.splat(UNPAINTED), v128.and(hasRadius, exists));
}

/** The arctangent by Abramowitz and Stegun 4.4.47, good to 1e-5 radians, unfolded from one octant. */
// @inline
function turnsOf(u: v128, v: v128): v128 {
  const across = f32x4.abs(u);
  const down = f32x4.abs(v);
  const slope = f32x4.div(f32x4.pmin(across, down), f32x4.pmax(f32x4.splat(1e-30), f32x4.pmax(across, down)));
  const square = f32x4.mul(slope, slope);
  let series = addProduct(f32x4.splat(-0.085133), square, f32x4.splat(0.0208351));
  series = addProduct(f32x4.splat(0.180141), square, series);
  series = addProduct(f32x4.splat(-0.3302995), square, series);
  series = addProduct(f32x4.splat(0.999866), square, series);
  let turns = scale(f32x4.mul(slope, series), f32(0.5 / Math.PI));
  turns = v128.bitselect(f32x4.sub(f32x4.splat(0.25), turns), turns, f32x4.gt(down, across));
  turns = v128.bitselect(f32x4.sub(f32x4.splat(0.5), turns), turns, f32x4.lt(u, f32x4.splat(0)));
  return limit(v128.bitselect(f32x4.sub(f32x4.splat(1), turns), turns, f32x4.lt(v, f32x4.splat(0))));
}
