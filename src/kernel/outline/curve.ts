import { add, cross, lerp, Point, scale, subtract } from "./point";
import { missesView } from "./view";

const CURVE_BYTES = 96;
/** Halving a curve from 1e305 pixels down to a thousandth of one takes this many levels. */
export const MAX_DEPTH = 1030;

/**
 * A rational cubic Bézier curve: the one form that holds cubics, parabolas and elliptical arcs
 * exactly. Curves live on stacks, and a curve's halves go in the two slots after it.
 */
@unmanaged
export class Curve {
  p0: Point;
  p1: Point;
  p2: Point;
  p3: Point;
  w0: f64;
  w1: f64;
  w2: f64;
  w3: f64;

  // @inline
  setCubic(p0: Point, p1: Point, p2: Point, p3: Point): void {
    this.set(p0, p1, p2, p3, 1, 1, 1, 1);
  }

  // @inline
  setConic(from: Point, control: Point, to: Point, weight: f64): void {
    const inner = (1 + 2 * weight) / 3;
    const reach = (2 * weight) / (1 + 2 * weight);
    this.set(from, lerp(from, control, reach), lerp(to, control, reach), to, 1, inner, inner, 1);
  }

  // @inline
  private set(p0: Point, p1: Point, p2: Point, p3: Point, w0: f64, w1: f64, w2: f64, w3: f64): void {
    this.p0 = p0;
    this.p1 = p1;
    this.p2 = p2;
    this.p3 = p3;
    this.w0 = w0;
    this.w1 = w1;
    this.w2 = w2;
    this.w3 = w3;
  }

  /** Dividing the first part overwrites only slots above it, so the second part waits below. */
  // @inline
  get firstPart(): Curve {
    return changetype<Curve>(changetype<usize>(this) + 2 * CURVE_BYTES);
  }

  // @inline
  get secondPart(): Curve {
    return changetype<Curve>(changetype<usize>(this) + CURVE_BYTES);
  }

  /** De Casteljau's construction, with weights. */
  split(t: f64, first: Curve, second: Curve): void {
    const w01 = this.w0 + (this.w1 - this.w0) * t;
    const w12 = this.w1 + (this.w2 - this.w1) * t;
    const w23 = this.w2 + (this.w3 - this.w2) * t;
    const w012 = w01 + (w12 - w01) * t;
    const w123 = w12 + (w23 - w12) * t;
    const w = w012 + (w123 - w012) * t;
    const p01 = lerp(this.p0, this.p1, (this.w1 * t) / w01);
    const p12 = lerp(this.p1, this.p2, (this.w2 * t) / w12);
    const p23 = lerp(this.p2, this.p3, (this.w3 * t) / w23);
    const p012 = lerp(p01, p12, (w12 * t) / w012);
    const p123 = lerp(p12, p23, (w23 * t) / w123);
    const p = lerp(p012, p123, (w123 * t) / w);
    const p3 = this.p3;
    const w3 = this.w3;
    first.set(this.p0, p01, p012, p, this.w0, w01, w012, w);
    second.set(p, p123, p23, p3, w, w123, w23, w3);
  }

  // @inline
  halve(): void {
    this.split(0.5, this.firstPart, this.secondPart);
  }

  // @inline
  get least(): Point {
    return f64x2.pmin(f64x2.pmin(this.p0, this.p1), f64x2.pmin(this.p2, this.p3));
  }

  // @inline
  get most(): Point {
    return f64x2.pmax(f64x2.pmax(this.p0, this.p1), f64x2.pmax(this.p2, this.p3));
  }

  // @inline
  missesView(margin: f64): bool {
    return missesView(this.least, this.most, margin);
  }

  /**
   * A bound on the area between the curve and its chord. One step of `1 / n` along the curve cuts
   * off at most `1 / n³` of it: that area is |P′ × P″| h³ / 12, and P′ × P″ is a quadratic whose
   * Bernstein coefficients are the cross products of the control polygon's legs.
   */
  // @inline
  get bulge(): f64 {
    const first = subtract(this.p1, this.p0);
    const middle = subtract(this.p2, this.p1);
    const last = subtract(this.p3, this.p2);
    const atStart = abs(cross(first, middle));
    const atEnd = abs(cross(middle, last));
    const halfway = (atStart + atEnd + abs(cross(first, last))) / 4;
    return 1.5 * max(max(atStart, atEnd), halfway);
  }
}

/** Room for a curve and all of its halves. */
// @inline
export function curveStack(): Curve {
  return changetype<Curve>(memory.data(CURVE_BYTES * (2 * MAX_DEPTH + 8), 16));
}

/** A curve in powers of t, measured from its start, for evaluating many points. */
@unmanaged
export class Polynomial {
  origin: Point;
  private n1: Point;
  private n2: Point;
  private n3: Point;
  private w0: f64;
  private w1: f64;
  private w2: f64;
  private w3: f64;

  // @inline
  set(curve: Curve): void {
    const q1 = scale(subtract(curve.p1, curve.p0), 3 * curve.w1);
    const q2 = scale(subtract(curve.p2, curve.p0), 3 * curve.w2);
    const q3 = scale(subtract(curve.p3, curve.p0), curve.w3);
    this.origin = curve.p0;
    this.n1 = q1;
    this.n2 = subtract(q2, add(q1, q1));
    this.n3 = add(subtract(q3, q2), q1);
    this.w0 = curve.w0;
    this.w1 = 3 * (curve.w1 - curve.w0);
    this.w2 = 3 * (curve.w2 - 2 * curve.w1 + curve.w0);
    this.w3 = curve.w3 - curve.w0 + 3 * (curve.w1 - curve.w2);
  }

  // @inline
  weightAt(t: f64): f64 {
    return this.w0 + t * (this.w1 + t * (this.w2 + t * this.w3));
  }

  /** The way from `origin` to the point at t. */
  // @inline
  travelAt(t: f64): Point {
    return scale(add(this.n1, scale(add(this.n2, scale(this.n3, t)), t)), t / this.weightAt(t));
  }

  /** The velocity at t, times `weightAt(t)`. */
  // @inline
  tangentAt(t: f64, travel: Point): Point {
    const numerator = add(this.n1, scale(add(add(this.n2, this.n2), scale(this.n3, 3 * t)), t));
    return subtract(numerator, scale(travel, this.w1 + t * (2 * this.w2 + 3 * t * this.w3)));
  }
}
