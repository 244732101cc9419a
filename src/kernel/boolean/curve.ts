// The curves of the paths, as they were given.
import { add, cross, dot, extent, length, lerp, midpoint, Point, scale, subtract } from "../outline/point";
import { staticRecord } from "../record";
import { create } from "./arena";

/** How often each of the two paths goes round a place, or along an edge: the first's count, plus 2³² times the second's. */
export type Windings = i64;

export enum Degree {
  Line = 1,
  Conic,
  Cubic,
}

/** Over a parameter t from 0 to 1. A line has its ends as controls, and a conic has its one control twice. */
@unmanaged
export class Curve {
  start: Point;
  afterStart: Point;
  beforeEnd: Point;
  end: Point;
  /** Of a conic's control point. Otherwise 1. */
  weight: f64;
  /** The length of the control polygon. */
  size: f64;
  /** How far its edges may be from it, and how many equal steps that takes. */
  sag: f64;
  steps: f64;
  passes: Windings;
  degree: Degree;

  // @inline
  get isLine(): bool {
    return this.degree === Degree.Line;
  }

  /** The blossom of a conic's denominator. */
  // @inline
  weightBetween(a: f64, b: f64): f64 {
    return 1 + (a + b - 2 * a * b) * (this.weight - 1);
  }

  /**
   * Ramshaw's blossom: De Casteljau's construction with a parameter of its own at each level, as far as the degree goes.
   * It is measured from the start, so that a coordinate which all the points share stays exact.
   */
  blossom(a: f64, b: f64, c: f64): Point {
    const start = this.start;
    if (this.isLine) return lerp(start, this.end, a);
    const both = a * b;
    const either = a + b - 2 * both;
    const first = subtract(this.afterStart, start);
    const last = subtract(this.end, start);
    if (this.degree === Degree.Conic) {
      return add(
        start,
        scale(add(scale(first, this.weight * either), scale(last, both)), 1 / this.weightBetween(a, b)),
      );
    }
    const ofFirst = either * (1 - c) + (1 - a) * (1 - b) * c;
    const second = scale(subtract(this.beforeEnd, start), both * (1 - c) + either * c);
    return add(start, add(add(scale(first, ofFirst), second), scale(last, both * c)));
  }

  // @inline
  pointAt(t: f64): Point {
    return t === 1 ? this.end : this.blossom(t, t, t);
  }

  velocityAt(t: f64): Point {
    const chord = subtract(this.end, this.start);
    if (this.isLine) return chord;
    const u = 1 - t;
    const first = scale(subtract(this.afterStart, this.start), u * u);
    const legs = add(first, scale(subtract(this.end, this.beforeEnd), t * t));
    if (this.degree === Degree.Cubic) {
      return scale(add(legs, scale(subtract(this.beforeEnd, this.afterStart), 2 * u * t)), 3);
    }
    const total = this.weightBetween(t, t);
    return scale(add(scale(legs, this.weight), scale(chord, u * t)), 2 / (total * total));
  }
}

// @inline
export function distance(a: Point, b: Point): f64 {
  return length(subtract(a, b));
}

export function newCurve(degree: Degree, start: Point, afterStart: Point, beforeEnd: Point, end: Point): Curve {
  const curve = create<Curve>();
  curve.degree = degree;
  curve.start = start;
  curve.afterStart = afterStart;
  curve.beforeEnd = beforeEnd;
  curve.end = end;
  curve.weight = curve.steps = 1;
  const size = distance(start, afterStart) + distance(afterStart, beforeEnd) + distance(beforeEnd, end);
  curve.size = size;
  if (degree === Degree.Line || size === 0) return curve;
  // A thousandth of a pixel, but in proportion at the extremes.
  curve.sag = min(max(1e-3, 1e-7 * size), 1e-4 * size);
  // Wang's formula. It holds near enough for a conic of at most a quarter turn.
  const bend =
    degree === Degree.Conic
      ? 2 * distance(midpoint(start, end), afterStart)
      : 6 * max(distance(midpoint(start, beforeEnd), afterStart), distance(midpoint(afterStart, end), beforeEnd));
  curve.steps = max(ceil(sqrt(bend / (4 * curve.sag))), 1);
  return curve;
}

// @inline
export function newLine(start: Point, end: Point): Curve {
  return newCurve(Degree.Line, start, start, end, end);
}

const NEWTON_STEPS = 6;

/** The parameters of a point on two curves. */
@unmanaged
export class Crossing {
  first: f64;
  second: f64;
  /** The square of the sine of the angle between them. */
  steepness: f64;
  /** Whether the curves are within the given gap there. */
  isExact: bool;
}

const crossing = staticRecord<Crossing>();

/** By Newton's method, from a parameter of each curve. It may lead off either, or give NaN. Holds until the next call. */
export function findCrossing(a: Curve, onA: f64, b: Curve, onB: f64, mostGap: f64): Crossing {
  crossing.first = onA;
  crossing.second = onB;
  for (let step = 0; step <= NEWTON_STEPS; step++) {
    const gap = subtract(b.pointAt(crossing.second), a.pointAt(crossing.first));
    const alongA = a.velocityAt(crossing.first);
    const alongB = b.velocityAt(crossing.second);
    const turn = cross(alongA, alongB);
    crossing.isExact = extent(gap) <= mostGap;
    crossing.steepness = (turn / dot(alongA, alongA)) * (turn / dot(alongB, alongB));
    if (crossing.isExact) break;
    crossing.first += cross(gap, alongB) / turn;
    crossing.second += cross(gap, alongA) / turn;
  }
  return crossing;
}
