// A stroke as a path to fill by the nonzero rule. Like the kernel's outline, it runs out along the left edge and back
// along the right, and is a sum of pieces that all wind the same way. Unlike that, it is made of curves.
import { HAIR, HAIR_SHARE } from "../../kernel/abi.ts";
import { Path } from "../path.ts";
import { addCurve, contoursOf } from "./contours.ts";
import {
  arcOf,
  type Curve,
  curveOf,
  headingAt,
  isLine,
  isSpeck,
  partOf,
  pointAt,
  reversed,
  sizeOf,
  startOf,
  toleranceFor,
} from "./curve.ts";
import { leftEdgeOf, type Stretch, stretchesOf } from "./offset.ts";
import { along, between, cross, distance, dot, leftOf, type Point, subtract, unit } from "./point.ts";

export interface Pen {
  readonly lineWidth: number;
  readonly lineCap: "butt" | "round" | "square";
  readonly lineJoin: "miter" | "round" | "bevel";
  readonly miterLimit: number;
}

/** Within this sine of doubling back, rounding decides which side of a turn is the outer one. So both are. */
const DOUBLING_BACK = 1e-4;

const firstHeading = ({ curve, parameters }: Stretch): Point => headingAt(curve, parameters[0]);

/** Moves control points that lie a hair from the start onto it, as the kernel does, halving the curve until they are that near. */
function withoutFirstHook(curve: Curve): Curve[] {
  const { points, weight } = curve;
  const [start, control] = points;
  const gap = distance(start, control);
  const share = sizeOf(curve) * HAIR_SHARE;
  if (isLine(curve) || gap === 0 || gap > share) return [curve];
  if (gap > HAIR) {
    const near = withoutFirstHook(partOf(curve, 0, 0.5));
    return distance(start, near[0].points[1]) === 0 ? [...near, partOf(curve, 0.5, 1)] : [curve];
  }
  return [{ points: points.map((point) => (distance(start, point) <= Math.min(HAIR, share) ? start : point)), weight }];
}

function withoutHooks(curve: Curve): Curve[] {
  const parts = withoutFirstHook(curve);
  const last = withoutFirstHook(reversed(parts.pop() as Curve));
  return [...parts, ...last.map(reversed).reverse()];
}

class Stroker {
  readonly path = new Path();
  readonly #pen: Pen;
  readonly #radius: number;
  #hasStarted = false;

  constructor(pen: Pen) {
    this.#pen = pen;
    this.#radius = pen.lineWidth / 2;
  }

  #reach(point: Point): void {
    const { path } = this;
    if (!this.#hasStarted) path.moveTo(point.x, point.y);
    else if (!isSpeck(curveOf(point, { x: path.lastX, y: path.lastY }))) path.lineTo(point.x, point.y);
    this.#hasStarted = true;
  }

  #add(curve: Curve): void {
    this.#reach(startOf(curve));
    if (!isSpeck(curve)) addCurve(this.path, curve);
  }

  /** Round the pen's rim to the right, by at most about half a turn. */
  #addArc(centre: Point, before: Point, after: Point): void {
    const halfway = dot(before, after) < 0 ? [unit(subtract(before, after))] : [];
    const spokes = [leftOf(before), ...halfway, leftOf(after)];
    for (let i = 1; i < spokes.length; i++) this.#add(arcOf(centre, this.#radius, spokes[i - 1], spokes[i]));
  }

  #addJoin(corner: Point, before: Point, after: Point, style: Pen["lineJoin"]): void {
    if (distance(before, after) * this.#radius <= toleranceFor(this.#radius)) return;
    const [sine, cosine] = [cross(before, after), dot(before, after)];
    const { miterLimit } = this.#pen;
    if (sine < (cosine < 0 ? -DOUBLING_BACK : 0)) this.#reach(corner);
    else if (style === "round") this.#addArc(corner, before, after);
    else if (style === "miter" && sine > 0 && (1 + cosine) * miterLimit * miterLimit >= 2) {
      this.#reach(along(corner, leftOf(between(before, after, 0.5)), (2 * this.#radius) / (1 + cosine)));
    }
  }

  #addCap(end: Point, heading: Point): void {
    const { lineCap } = this.#pen;
    if (lineCap === "round") this.#addArc(end, heading, { x: -heading.x, y: -heading.y });
    if (lineCap !== "square") return;
    for (const side of [this.#radius, -this.#radius])
      this.#reach(along(along(end, heading, this.#radius), leftOf(heading), side));
  }

  /** The left edge, with its joins, and with the cap at its end if it is open. */
  addSide(curves: readonly Curve[], isClosed: boolean): void {
    const stretches = curves.flatMap(stretchesOf);
    stretches.forEach((stretch, i) => {
      for (const edge of leftEdgeOf(stretch, this.#radius)) this.#add(edge);
      const { curve, parameters } = stretch;
      const t = parameters[parameters.length - 1];
      const [end, heading] = [pointAt(curve, t), headingAt(curve, t)];
      const next = stretches[i + 1];
      if (next || isClosed) {
        const style = next?.curve === curve ? "round" : this.#pen.lineJoin;
        this.#addJoin(end, heading, firstHeading(next ?? stretches[0]), style);
      } else this.#addCap(end, heading);
    });
  }

  close(): void {
    this.path.close();
    this.#hasStarted = false;
  }
}

export function outlineStroke(path: Path, pen: Pen): Path {
  const stroker = new Stroker(pen);
  for (const { curves: given, isClosed } of contoursOf(path)) {
    const curves = given.flatMap(withoutHooks);
    stroker.addSide(curves, isClosed);
    if (isClosed) stroker.close();
    stroker.addSide(curves.map(reversed).reverse(), isClosed);
    stroker.close();
  }
  return stroker.path;
}
