// Distances along a path. The gaps between its subpaths do not count.
import { atan2 } from "../../support/portable-math.ts";
import type { Path } from "../path.ts";
import { type Contour, contoursOf } from "./contours.ts";
import { type Curve, headingAt, isLine, partOf, pointAt, sizeOf, velocityAt } from "./curve.ts";
import { norm, type Point } from "./point.ts";

/** Gauss and Legendre's rule of five points on [0, 1]: each node and its weight. */
const QUADRATURE = [
  [0.046910077030668, 0.118463442528095],
  [0.230765344947158, 0.239314335249683],
  [0.5, 0.284444444444444],
  [0.769234655052842, 0.239314335249683],
  [0.953089922969332, 0.118463442528095],
];
/** As a share of a curve's size. */
const PRECISION = 1e-11;
/** Halving until two estimates agree can be fooled by a cusp if it starts too coarse. */
const WIDEST_SPAN = 1 / 4;
const NARROWEST_SPAN = 2 ** -20;
const MAX_NEWTON_STEPS = 40;

function lengthBetween(curve: Curve, from: number, to: number): number {
  let sum = 0;
  for (const [node, weight] of QUADRATURE) sum += weight * norm(velocityAt(curve, from + node * (to - from)));
  return sum * (to - from);
}

/** A stretch of a curve that one quadrature measures, with the distances at its ends. */
interface Span {
  readonly curve: Curve;
  readonly index: number;
  readonly from: number;
  readonly to: number;
  readonly start: number;
  readonly end: number;
}

/** The first of `items` whose `end` is past `distance`, or else the last. */
function firstPast<Item extends { readonly end: number }>(items: readonly Item[], distance: number): Item {
  let [low, high] = [0, items.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (items[middle].end > distance) high = middle;
    else low = middle + 1;
  }
  return items[low];
}

/** Newton's method, which falls back on halving where the curve all but stops. */
function parameterAt({ curve, from, to, start, end }: Span, distance: number): number {
  if (distance <= start || distance >= end) return distance <= start ? from : to;
  let [low, high, t] = [from, to, from + ((to - from) * (distance - start)) / (end - start)];
  for (let step = 0; step < MAX_NEWTON_STEPS && !isLine(curve); step++) {
    const excess = lengthBetween(curve, from, t) - (distance - start);
    if (Math.abs(excess) <= PRECISION * (end - start)) break;
    if (excess > 0) high = t;
    else low = t;
    t -= excess / norm(velocityAt(curve, t));
    if (!(t > low && t < high)) t = (low + high) / 2;
  }
  return t;
}

export interface Place {
  readonly point: Point;
  readonly heading: Point;
}

/** A contour with the distances along it, which count on from `start`. */
export class MeasuredContour {
  readonly #spans: Span[] = [];
  end: number;

  constructor(
    readonly contour: Contour,
    readonly start = 0,
  ) {
    this.end = start;
    contour.curves.forEach((curve, index) => {
      this.#measure(curve, index, 0, 1, isLine(curve) ? sizeOf(curve) : lengthBetween(curve, 0, 1));
    });
  }

  #measure(curve: Curve, index: number, from: number, to: number, length: number): void {
    if (!isLine(curve) && to - from > NARROWEST_SPAN) {
      const middle = (from + to) / 2;
      const [first, second] = [lengthBetween(curve, from, middle), lengthBetween(curve, middle, to)];
      if (to - from > WIDEST_SPAN || Math.abs(first + second - length) > PRECISION * sizeOf(curve)) {
        this.#measure(curve, index, from, middle, first);
        this.#measure(curve, index, middle, to, second);
        return;
      }
    }
    this.#spans.push({ curve, index, from, to, start: this.end, end: this.end + length });
    this.end += length;
  }

  /** At a corner, the heading is the one that leaves it. */
  placeAt(distance: number): Place {
    const span = firstPast(this.#spans, distance);
    const t = parameterAt(span, distance);
    return { point: pointAt(span.curve, t), heading: headingAt(span.curve, t) };
  }

  /** The curves between two distances, or as much of that as lies on this contour. */
  curvesBetween(from: number, to: number): Curve[] {
    if (to <= from) return [];
    const [first, last] = [firstPast(this.#spans, from), firstPast(this.#spans, to)];
    return this.contour.curves.slice(first.index, last.index + 1).flatMap((curve, i) => {
      const start = i === 0 ? parameterAt(first, from) : 0;
      const end = i === last.index - first.index ? parameterAt(last, to) : 1;
      return start < end ? [partOf(curve, start, end)] : [];
    });
  }
}

export class MeasuredPath {
  readonly contours: MeasuredContour[] = [];
  readonly length: number = 0;

  constructor(path: Path) {
    for (const contour of contoursOf(path)) {
      const measured = new MeasuredContour(contour, this.length);
      this.contours.push(measured);
      this.length = measured.end;
    }
  }

  /** A negative distance counts back from the end, and one past an end stops there. Null if there is no such place. */
  #placeAt(distance: number): Place | null {
    if (this.contours.length === 0 || Number.isNaN(distance)) return null;
    const ahead = distance < 0 ? this.length + distance : distance;
    return firstPast(this.contours, ahead).placeAt(ahead);
  }

  positionAt(distance: number): Point | null {
    const place = this.#placeAt(distance);
    return place && { ...place.point };
  }

  /** In radians, clockwise from the x axis. */
  tangentAt(distance: number): number | null {
    const place = this.#placeAt(distance);
    return place && atan2(place.heading.y, place.heading.x);
  }
}

const measured = new WeakMap<Path, { readonly size: number; readonly result: MeasuredPath }>();

/** For a path that only ever grows, as a Path2D's does. Programs ask for one place after another, so the result is kept. */
export function measure(path: Path): MeasuredPath {
  const kept = measured.get(path);
  if (kept?.size === path.length) return kept.result;
  const result = new MeasuredPath(path);
  measured.set(path, { size: path.length, result });
  return result;
}
