// Perspective: the projective maps of the plane, and what they do to a path.
import type { Bounds } from "./bounds.ts";
import { Matrix } from "./matrix.ts";
import { addCurve, closedCurves, contoursOf } from "./operations/contours.ts";
import { type Curve, endOf, isLine, partOf, pointAt, startOf } from "./operations/curve.ts";
import { cross, distance, type Point, subtract, unit } from "./operations/point.ts";
import { Path, type PathData } from "./path.ts";

type Row = readonly [x: number, y: number, one: number];

/** In pixels: how far a projected curve may be from the true one. */
const TOLERANCE = 0.005;
const MOST_HALVINGS = 12;
/** Without a view to cut by, a path ends where its depth has fallen to this share of its greatest. */
const LEAST_DEPTH_SHARE = 1e-6;

const valueAt = (row: Row, x: number, y: number): number => row[0] * x + row[1] * y + row[2];

const crossOf = (a: Row, b: Row): Row => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** x′ and y′ are the first two rows' values, divided by the third's: the depth. Only a positive depth can be seen. */
export class Projection {
  constructor(
    readonly x: Row,
    readonly y: Row,
    readonly depth: Row,
  ) {}

  static of({ a, b, c, d, e, f }: Matrix): Projection {
    return new Projection([a, c, e], [b, d, f], [0, 0, 1]);
  }

  /** From the unit square to four corners, in order. After Heckbert, "Fundamentals of texture mapping" (1989). */
  static ontoQuad([p, q, r, s]: readonly Point[]): Projection {
    const [side, otherSide] = [subtract(q, r), subtract(s, r)];
    const twist = subtract(subtract(p, q), subtract(s, r));
    const [g, h] = [cross(twist, otherSide), cross(side, twist)].map((area) => area / cross(side, otherSide));
    const rowOf = (axis: "x" | "y"): Row => [(1 + g) * q[axis] - p[axis], (1 + h) * s[axis] - p[axis], p[axis]];
    return new Projection(rowOf("x"), rowOf("y"), [g, h, 1]);
  }

  get isFinite(): boolean {
    return [...this.x, ...this.y, ...this.depth].every(Number.isFinite);
  }

  /** The same map as a matrix, if it has no perspective. */
  get affine(): Matrix | null {
    const { x, y, depth } = this;
    if (depth[0] !== 0 || depth[1] !== 0 || !(depth[2] > 0)) return null;
    const [a, b, c, d, e, f] = [x[0], y[0], x[1], y[1], x[2], y[2]].map((value) => value / depth[2]);
    return new Matrix(a, b, c, d, e, f);
  }

  /** The map that applies `inner` first and then this one. */
  multiply(inner: Projection): Projection {
    const times = (row: Row): Row =>
      [0, 1, 2].map((i) => row[0] * inner.x[i] + row[1] * inner.y[i] + row[2] * inner.depth[i]) as unknown as Row;
    return new Projection(times(this.x), times(this.y), times(this.depth));
  }

  /** It is not finite if this one collapses the plane. */
  invert(): Projection {
    const columns = [crossOf(this.y, this.depth), crossOf(this.depth, this.x), crossOf(this.x, this.y)];
    const determinant = this.x[0] * columns[0][0] + this.x[1] * columns[0][1] + this.x[2] * columns[0][2];
    const [x, y, depth] = [0, 1, 2].map((i) => columns.map((column) => column[i] / determinant) as unknown as Row);
    return new Projection(x, y, depth);
  }

  depthAt(x: number, y: number): number {
    return valueAt(this.depth, x, y);
  }

  map({ x, y }: Point): Point {
    const depth = this.depthAt(x, y);
    return { x: valueAt(this.x, x, y) / depth, y: valueAt(this.y, x, y) / depth };
  }

  /** The affine map that agrees best with this one around a point. */
  tangentAt(point: Point): Matrix {
    const image = this.map(point);
    const depth = this.depthAt(point.x, point.y);
    const slope = (axis: "x" | "y", i: number): number => (this[axis][i] - image[axis] * this.depth[i]) / depth;
    const linear = new Matrix(slope("x", 0), slope("y", 0), slope("x", 1), slope("y", 1), image.x, image.y);
    return linear.translate(-point.x, -point.y);
  }
}

/** Writes curves as a projection shows them. What is nearer than `leastDepth` is cut off, by a line along that depth. */
class Projector {
  readonly path = new Path();
  #last: Point | null = null;

  constructor(
    readonly projection: Projection,
    readonly leastDepth: number,
  ) {}

  add(curve: Curve, halvings = 0): void {
    const margins = curve.points.map(({ x, y }) => this.projection.depthAt(x, y) - this.leastDepth);
    if (!margins.some((margin) => margin > 0)) return;
    const isWhole = margins.every((margin) => margin >= 0);
    if (isLine(curve)) {
      const cut = margins[0] / (margins[0] - margins[1]);
      this.#write(this.#mapped(isWhole ? curve : margins[0] < 0 ? partOf(curve, cut, 1) : partOf(curve, 0, cut)));
    } else if (isWhole && this.#isNearEnough(curve)) this.#write(this.#mapped(curve));
    else if (halvings === MOST_HALVINGS) this.add({ points: [startOf(curve), endOf(curve)], weight: 1 });
    else for (const from of [0, 0.5]) this.add(partOf(curve, from, from + 0.5), halvings + 1);
  }

  end(isClosed: boolean): void {
    if (isClosed && this.#last) this.path.close();
    this.#last = null;
  }

  #mapped({ points, weight }: Curve): Curve {
    return { points: points.map((point) => this.projection.map(point)), weight };
  }

  /** Whether the curve through the projected control points follows the projected curve. */
  #isNearEnough(curve: Curve): boolean {
    const mapped = this.#mapped(curve);
    return [0.25, 0.5, 0.75].every((t) => {
      const gap = subtract(this.projection.map(pointAt(curve, t)), pointAt(mapped, t));
      // Sliding along the curve does no harm, while it is slight.
      const course = subtract(pointAt(mapped, t + 0.01), pointAt(mapped, t - 0.01));
      const isSlight = Math.abs(gap.x) + Math.abs(gap.y) <= 100 * TOLERANCE;
      return isSlight && Math.abs(cross(gap, unit(course))) <= TOLERANCE;
    });
  }

  #write(curve: Curve): void {
    const start = startOf(curve);
    if (!this.#last) this.path.moveTo(start.x, start.y);
    else if (distance(start, this.#last) > TOLERANCE) this.path.lineTo(start.x, start.y);
    addCurve(this.path, curve);
    this.#last = endOf(curve);
  }
}

/** With a `view`, the path is an area, of which only what can show there has to be right. */
export function projectPath(path: PathData, projection: Projection, view?: Bounds): Path {
  const greatestOver = (box: Bounds, map: Projection): number =>
    Math.max(...box.corners.map(([x, y]) => map.depthAt(x, y)));
  // The inverse's depth is the reciprocal of the depth, so the least that shows is at a corner of the view.
  const leastDepth = view
    ? 1 / greatestOver(view, projection.invert())
    : LEAST_DEPTH_SHARE * greatestOver(path.hull, projection);
  const projector = new Projector(projection, leastDepth);
  for (const contour of leastDepth > 0 ? contoursOf(path) : []) {
    for (const curve of view ? closedCurves(contour) : contour.curves) projector.add(curve);
    projector.end(contour.isClosed);
  }
  return projector.path;
}
