// The left edge of the area that a pen sweeps along a curve, as curves.
import {
  arcOf,
  type Curve,
  curvatureAt,
  curveOf,
  endOf,
  headingAt,
  isLine,
  pointAt,
  reversed,
  sizeOf,
  startOf,
  toleranceFor,
} from "./curve.ts";
import { along, between, distance, dot, leftOf, type Point, subtract } from "./point.ts";

/** Part of a curve with no cusp. From each of its parameters to the next, it turns only a little. */
export interface Stretch {
  readonly curve: Curve;
  readonly parameters: number[];
}

/** The cosine of the most that a curve turns between two samples. */
const GENTLE = 0.995;
const WIDEST_STEP = 1 / 16;
/** A curve that still turns sharply within this much of its parameter has a cusp there. */
const NARROWEST_STEP = 2 ** -20;
const BISECTIONS = 40;

export function stretchesOf(curve: Curve): Stretch[] {
  if (isLine(curve)) return [{ curve, parameters: [0, 1] }];
  const stretches = [{ curve, parameters: [0] }];
  const sample = (from: number, to: number): void => {
    const isGentle = to - from <= WIDEST_STEP && dot(headingAt(curve, from), headingAt(curve, to)) >= GENTLE;
    if (isGentle) stretches[stretches.length - 1].parameters.push(to);
    else if (to - from <= NARROWEST_STEP) stretches.push({ curve, parameters: [to] });
    else {
      sample(from, (from + to) / 2);
      sample((from + to) / 2, to);
    }
  };
  sample(0, 1);
  return stretches.filter(({ parameters }) => parameters.length > 1);
}

/** Cubics through four points of `trace` each, halved until they keep within `tolerance` of it. */
function cubicsAlong(trace: (t: number) => Point, from: number, to: number, tolerance: number): Curve[] {
  const at = (share: number): Point => trace(from + share * (to - from));
  const [start, near, far, end] = [trace(from), at(1 / 3), at(2 / 3), trace(to)];
  const handle = (own: Point, first: Point, second: Point, other: Point): Point =>
    along(along(between(own, first, 3), subtract(second, own), -3 / 2), subtract(other, own), 1 / 3);
  const cubic = curveOf(start, handle(start, near, far, end), handle(end, far, near, start), end);
  const isClose = [1 / 8, 1 / 2, 7 / 8].every((share) => distance(pointAt(cubic, share), at(share)) <= tolerance);
  if (isClose || to - from <= NARROWEST_STEP) return [cubic];
  return [
    ...cubicsAlong(trace, from, (from + to) / 2, tolerance),
    ...cubicsAlong(trace, (from + to) / 2, to, tolerance),
  ];
}

/** The stretch's ends, and between them the parameters at which `test` changes. */
function cutWhereChanging(parameters: number[], test: (t: number) => boolean): number[] {
  const results = parameters.map(test);
  const changes = parameters.slice(1).flatMap((next, i) => {
    if (results[i] === results[i + 1]) return [];
    let [low, high] = [parameters[i], next];
    for (let step = 0; step < BISECTIONS; step++) {
      const middle = (low + high) / 2;
      if (test(middle) === results[i]) low = middle;
      else high = middle;
    }
    return [low];
  });
  return [parameters[0], ...changes, parameters[parameters.length - 1]];
}

/** Whether a conic is an arc of a circle. */
function isCircular({ points: [start, control, end, fourth], weight }: Curve): boolean {
  const leg = distance(start, control);
  const misfit = Math.abs(leg - distance(control, end)) + Math.abs(2 * leg * weight - distance(start, end));
  return !fourth && weight < 1 && misfit <= 1e-9 * leg;
}

/**
 * Where the curve bends left more tightly than the pen, the edge runs backwards and would cancel ink. There the outline
 * follows the centres of curvature (the evolute), and goes round the wedge beyond them the right way, as the kernel's
 * does. After Nehab, "Converting stroked primitives to filled primitives" (2020).
 */
function aroundWedge(evolute: Curve[], edge: Curve[]): Curve[] {
  const [start, end] = [startOf(edge[0]), endOf(edge[edge.length - 1])];
  return [curveOf(start, start), ...evolute, ...edge.map(reversed).reverse(), ...evolute, curveOf(end, end)];
}

/** Where one of the curves does not start at the end of the last, a line belongs between them. */
export function leftEdgeOf({ curve, parameters }: Stretch, radius: number): Curve[] {
  const normalAt = (t: number): Point => leftOf(headingAt(curve, t));
  const edgeAt = (t: number): Point => along(pointAt(curve, t), normalAt(t), radius);
  if (isLine(curve)) return [curveOf(edgeAt(0), edgeAt(1))];
  const isTight = (t: number): boolean => curvatureAt(curve, t) * radius < -1;
  if (isCircular(curve)) {
    const own = 1 / curvatureAt(curve, 0);
    const centre = along(pointAt(curve, 0), normalAt(0), -own);
    const edge = [arcOf(centre, own + radius, normalAt(0), normalAt(1))];
    return isTight(0) ? aroundWedge([curveOf(centre, centre)], edge) : edge;
  }
  const pivotAt = (t: number): Point =>
    along(pointAt(curve, t), normalAt(t), isTight(t) ? -1 / curvatureAt(curve, t) : radius);
  const tolerance = toleranceFor(sizeOf(curve) + radius);
  const cuts = cutWhereChanging(parameters, isTight);
  return cuts.slice(1).flatMap((to, i) => {
    const edge = cubicsAlong(edgeAt, cuts[i], to, tolerance);
    return isTight((cuts[i] + to) / 2) ? aroundWedge(cubicsAlong(pivotAt, cuts[i], to, tolerance), edge) : edge;
  });
}
