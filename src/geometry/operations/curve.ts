import { along, between, cross, distance, magnitude, norm, type Point, subtract, unit } from "./point.ts";

/** A line (two points), a conic (three) or a cubic (four), over a parameter t from 0 to 1. */
export interface Curve {
  readonly points: readonly Point[];
  /** Of a conic's control point. Otherwise 1. */
  readonly weight: number;
}

/** Relative to their size, points closer than this differ only by rounding. */
export const NOISE = 1e-13;

export const curveOf = (...points: Point[]): Curve => ({ points, weight: 1 });
export const startOf = ({ points }: Curve): Point => points[0];
export const endOf = ({ points }: Curve): Point => points[points.length - 1];
export const isLine = ({ points }: Curve): boolean => points.length === 2;
export const reversed = ({ points, weight }: Curve): Curve => ({ points: points.toReversed(), weight });

/** The length of the control polygon, which is at least the curve's. */
export function sizeOf({ points }: Curve): number {
  let size = 0;
  for (let i = 1; i < points.length; i++) size += distance(points[i - 1], points[i]);
  return size;
}

export const isSpeck = (curve: Curve): boolean => sizeOf(curve) <= NOISE * magnitude(startOf(curve));

/** How far an approximation of something of this size may stray: a thousandth of a pixel, but in proportion at the extremes. */
export const toleranceFor = (size: number): number => Math.min(Math.max(1e-3, 1e-7 * size), 1e-4 * size);

/** A conic's denominator. */
const weightAt = (weight: number, t: number): number => 1 + 2 * t * (1 - t) * (weight - 1);

export function pointAt(curve: Curve, t: number): Point {
  if (t === 1) return endOf(curve);
  const { points, weight } = curve;
  const [p, q, r, s] = points;
  if (!r) return between(p, q, t);
  const u = 1 - t;
  const [a, b, c] = s
    ? [3 * u * u * t, 3 * u * t * t, t * t * t]
    : [(2 * weight * u * t) / weightAt(weight, t), (t * t) / weightAt(weight, t), 0];
  const last = s ?? p;
  return {
    x: p.x + a * (q.x - p.x) + b * (r.x - p.x) + c * (last.x - p.x),
    y: p.y + a * (q.y - p.y) + b * (r.y - p.y) + c * (last.y - p.y),
  };
}

function blend(a: Point, ofA: number, b: Point, ofB: number, c: Point, ofC: number): Point {
  return { x: a.x * ofA + b.x * ofB + c.x * ofC, y: a.y * ofA + b.y * ofB + c.y * ofC };
}

/** The derivative by t. */
export function velocityAt({ points: [p, q, r, s], weight }: Curve, t: number): Point {
  const u = 1 - t;
  const first = subtract(q, p);
  if (!r) return first;
  if (s) return blend(first, 3 * u * u, subtract(r, q), 6 * u * t, subtract(s, r), 3 * t * t);
  const scale = 2 / (weightAt(weight, t) * weightAt(weight, t));
  return blend(first, scale * weight * u * u, subtract(r, p), scale * u * t, subtract(r, q), scale * weight * t * t);
}

/** Where a curve stands still, as at a control point that lies on its end, it is read just beside. */
function whileMoving(curve: Curve, t: number): number {
  const isStill = norm(velocityAt(curve, t)) <= 1e-11 * sizeOf(curve);
  return !isStill ? t : t < 1 ? t + 1e-8 : t - 1e-8;
}

/** The unit tangent. */
export const headingAt = (curve: Curve, t: number): Point => unit(velocityAt(curve, whileMoving(curve, t)));

/** Of a conic or a cubic: the reciprocal of its radius, positive where it bends to the right. */
export function curvatureAt(curve: Curve, at: number): number {
  const t = whileMoving(curve, at);
  const [p, q, r, s] = curve.points;
  const [first, second, velocity] = [subtract(q, p), subtract(r, q), velocityAt(curve, t)];
  const [speed, weight] = [norm(velocity), weightAt(curve.weight, t)];
  const bend = s
    ? 6 * cross(velocity, blend(first, t - 1, second, 1 - 2 * t, subtract(s, r), t))
    : (4 * curve.weight * cross(first, second)) / (weight * weight * weight);
  return bend / speed / speed / speed;
}

/** De Casteljau's construction with a parameter of its own at each level: Ramshaw's blossom. */
function blossom({ points, weight }: Curve, parameters: number[]): { point: Point; weight: number } {
  let level = points.map((point, i) => ({ point, weight: i === 1 ? weight : 1 }));
  for (const t of parameters) {
    level = level.slice(1).map((next, i) => {
      const mixed = level[i].weight + (next.weight - level[i].weight) * t;
      return {
        point: t === 1 ? next.point : between(level[i].point, next.point, (t * next.weight) / mixed),
        weight: mixed,
      };
    });
  }
  return level[0];
}

/** The same kind of curve, exactly. It runs backwards if `to` is less than `from`. */
export function partOf(curve: Curve, from: number, to: number): Curve {
  if (Math.abs(to - from) === 1) return from === 0 ? curve : reversed(curve);
  const levels = curve.points.slice(1);
  const controls = curve.points.map((_, i) =>
    blossom(
      curve,
      levels.map((_, level) => (level < i ? to : from)),
    ),
  );
  const weight = curve.weight === 1 ? 1 : controls[1].weight / Math.sqrt(controls[0].weight * controls[2].weight);
  return { points: controls.map(({ point }) => point), weight };
}

/** A circular arc of under half a turn, between two unit vectors. */
export function arcOf(centre: Point, radius: number, from: Point, to: Point): Curve {
  const middle = between(from, to, 0.5);
  const weight = norm(middle);
  const control = along(centre, middle, radius / (weight * weight));
  return { points: [along(centre, from, radius), control, along(centre, to, radius)], weight };
}
