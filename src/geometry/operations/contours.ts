// Between a path and its subpaths as lists of curves, which is the form that the operations work on.
import { Path, type PathData, walkPath } from "../path.ts";
import { type Curve, curveOf, endOf, isSpeck, startOf } from "./curve.ts";
import type { Point } from "./point.ts";

/** Each curve starts where the last ended, give or take rounding. A closed contour includes its closing line. */
export interface Contour {
  readonly curves: readonly Curve[];
  readonly isClosed: boolean;
}

/** Keeps products of three coordinates finite. */
const FARTHEST = 1e100;

export function checkReach({ hull, length }: PathData): void {
  if (length === 0 || Math.max(-hull.left, -hull.top, hull.right, hull.bottom) <= FARTHEST) return;
  throw new RangeError(`A path operation takes coordinates of at most ${FARTHEST}`);
}

/** Segments of no length are left out, and so are subpaths that have no others. */
export function contoursOf(path: PathData): Contour[] {
  checkReach(path);
  const contours: { curves: Curve[]; isClosed: boolean }[] = [];
  let [start, last]: Point[] = [];
  const add = (weight: number, ...points: Point[]): void => {
    const curve = { points: [last, ...points], weight };
    if (isSpeck(curve)) return;
    contours[contours.length - 1].curves.push(curve);
    last = endOf(curve);
  };
  walkPath(path, {
    moveTo(x, y) {
      start = last = { x, y };
      contours.push({ curves: [], isClosed: false });
    },
    lineTo: (x, y) => add(1, { x, y }),
    conicTo: (x1, y1, x, y, weight) => add(weight, { x: x1, y: y1 }, { x, y }),
    cubicTo: (x1, y1, x2, y2, x, y) => add(1, { x: x1, y: y1 }, { x: x2, y: y2 }, { x, y }),
    close() {
      add(1, start);
      contours[contours.length - 1].isClosed = true;
    },
  });
  return contours.filter(({ curves }) => curves.length > 0);
}

/** Continues from the path's last point, wherever the curve starts. */
export function addCurve(path: Path, { points: [, q, r, s], weight }: Curve): void {
  if (s) path.cubicTo(q.x, q.y, r.x, r.y, s.x, s.y);
  else if (r) path.conicTo(q.x, q.y, r.x, r.y, weight);
  else path.lineTo(q.x, q.y);
}

export function pathOf(contours: Iterable<Contour>): Path {
  const path = new Path();
  for (const { curves, isClosed } of contours) {
    if (curves.length === 0) continue;
    const last = curves[curves.length - 1];
    path.moveTo(startOf(curves[0]).x, startOf(curves[0]).y);
    for (const curve of curves) if (!(isClosed && curve === last && last.points.length === 2)) addCurve(path, curve);
    if (isClosed) path.close();
  }
  return path;
}

/** As a fill sees a contour: with a line back to its start. */
export function closedCurves({ curves }: Contour): Curve[] {
  return [...curves, curveOf(endOf(curves[curves.length - 1]), startOf(curves[0]))];
}
