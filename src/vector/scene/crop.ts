// Readers work in single precision or in fixed point, and go wrong on coordinates that are far off the page.
import { Bounds } from "../../geometry/bounds.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Path, type PathVisitor } from "../../geometry/path.ts";
import { type Outline, traceOutline } from "../outline.ts";
import { holds, overlap, type Region } from "./nodes.ts";

/** Geometry may reach this far past what shows. */
const MARGIN = 2 ** 13;
/** What cannot be cropped is rasterized if it reaches farther than this. */
export const FARTHEST = 2 ** 17;
/** Enough halvings to bring any finite curve down to the margin. */
const MOST_HALVINGS = 1024;

/** Moves every point outside a box to the nearest point on its edge, which changes no winding number inside. */
class Cropper implements Outline {
  readonly #to: PathVisitor;
  readonly #shown: Bounds;
  readonly #box: Bounds;
  #start = [0, 0];
  #last = [0, 0];

  constructor(to: PathVisitor, shown: Bounds) {
    this.#to = to;
    this.#shown = shown;
    this.#box = shown.inflated(MARGIN);
  }

  moveTo(x: number, y: number): void {
    this.#start = this.#last = [x, y];
    this.#to.moveTo(...this.#clamped(x, y));
  }

  /** Between its crossings of the box's four lines, a line stays straight when it is clamped. */
  lineTo(x: number, y: number): void {
    const [fromX, fromY] = this.#last;
    const { left, top, right, bottom } = this.#box;
    const crossings = [
      ...[left, right].map((edge) => [(edge - fromX) / (x - fromX), edge, along(edge, fromX, x, fromY, y)]),
      ...[top, bottom].map((edge) => [(edge - fromY) / (y - fromY), along(edge, fromY, y, fromX, x), edge]),
    ].filter(([t]) => t > 0 && t < 1);
    // Far along a very long line the parameters round to the same number, but the crossings themselves do not.
    crossings.sort((a, b) => (a[1] - b[1]) * Math.sign(x - fromX) + (a[2] - b[2]) * Math.sign(y - fromY));
    for (const [, atX, atY] of [...crossings, [1, x, y]]) this.#to.lineTo(...this.#clamped(atX, atY));
    this.#last = [x, y];
  }

  cubicTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number, halvings = 0): void {
    const [x0, y0] = this.#last;
    const hull = Bounds.between(x0, y0, x, y);
    hull.addPoint(x1, y1);
    hull.addPoint(x2, y2);
    if (holds(this.#box, hull)) {
      this.#to.cubicTo(x1, y1, x2, y2, x, y);
      this.#last = [x, y];
    } else if (halvings === MOST_HALVINGS || !overlap(hull, this.#shown) || isTooFineToHalve(hull)) this.lineTo(x, y);
    else {
      const [xs, ys] = [halves(x0, x1, x2, x), halves(y0, y1, y2, y)];
      this.cubicTo(xs[0], ys[0], xs[1], ys[1], xs[2], ys[2], halvings + 1);
      this.cubicTo(xs[3], ys[3], xs[4], ys[4], x, y, halvings + 1);
    }
  }

  close(): void {
    this.lineTo(this.#start[0], this.#start[1]);
    this.#to.close();
  }

  #clamped(x: number, y: number): [x: number, y: number] {
    const { left, top, right, bottom } = this.#box;
    return [Math.min(Math.max(x, left), right), Math.min(Math.max(y, top), bottom)];
  }
}

const isTooFineToHalve = ({ left, top, right, bottom }: Bounds): boolean =>
  !Number.isFinite(right - left + bottom - top);

/** The other coordinate of a line where the first is `edge`, measured from the nearer end. */
function along(edge: number, from: number, to: number, otherFrom: number, otherTo: number): number {
  const slope = (otherTo - otherFrom) / (to - from);
  return Math.abs(edge - from) < Math.abs(edge - to)
    ? otherFrom + (edge - from) * slope
    : otherTo + (edge - to) * slope;
}

/** De Casteljau's five new control values. */
function halves(p0: number, p1: number, p2: number, p3: number): number[] {
  const [a, b, c] = [(p0 + p1) / 2, (p1 + p2) / 2, (p2 + p3) / 2];
  const [ab, bc] = [(a + b) / 2, (b + c) / 2];
  return [a, ab, (ab + bc) / 2, bc, c];
}

export const isNear = (bounds: Bounds, shown: Bounds, distance = MARGIN): boolean =>
  bounds.left >= shown.left - distance &&
  bounds.top >= shown.top - distance &&
  bounds.right <= shown.right + distance &&
  bounds.bottom <= shown.bottom + distance;

/** The same region within `shown`, with nothing far outside. A fill's subpaths are closed, as they are in effect. */
export function cropped({ path, toDevice, rule }: Region, shown: Bounds, isFilled: boolean): Region {
  const near = new Path();
  traceOutline(path, toDevice, new Cropper(near, shown), isFilled);
  return { path: near, toDevice: Matrix.IDENTITY, rule };
}
