// The forms in which skia-canvas takes a matrix, and its conic curves.
import { DOMMatrix } from "../../../api/geometry/dom-matrix.ts";
import { type DOMMatrix2DInit, toMatrix } from "../../../api/geometry/matrix-init.ts";
import { areFinite, isIterable, wrongArgumentCount } from "../../../api/webidl.ts";
import { Matrix } from "../../../geometry/matrix.ts";
import { addCurve } from "../../../geometry/operations/contours.ts";
import { type Curve, partOf } from "../../../geometry/operations/curve.ts";
import type { Path } from "../../../geometry/path.ts";
import { unsupported } from "../lacking.ts";

/** A CSS transform, 6 or 16 numbers, or an object like a DOMMatrix. */
export type MatrixLike = string | readonly number[] | DOMMatrix2DInit;
export type MatrixArguments =
  [matrix?: MatrixLike | undefined] | [a: number, b: number, c: number, d: number, e: number, f: number];

/** A hyperbola this close to a parabola is drawn as one. */
const FLATTEST_HYPERBOLA = 1.001;

export function toAffine(method: string, values: MatrixArguments): Matrix {
  if (values.length >= 6) return new Matrix(...(values.map(Number) as ConstructorParameters<typeof Matrix>));
  if (values.length > 1) throw wrongArgumentCount(method, values.length, "1 or 6");
  const [value] = values;
  const init = typeof value === "string" || isIterable(value) ? new DOMMatrix(value as string) : value;
  const { m14 = 0, m24 = 0, m44 = 1 } = (init ?? {}) as Partial<DOMMatrix>;
  if (m14 !== 0 || m24 !== 0 || m44 !== 1) throw unsupported("Perspective");
  return toMatrix(init as DOMMatrix2DInit);
}

/** A path's conics are parabolas, or arcs of at most a quarter turn. Halving brings any weight towards 1. */
function addInParts(path: Path, conic: Curve): void {
  if (conic.weight >= Math.SQRT1_2 && conic.weight <= FLATTEST_HYPERBOLA) {
    addCurve(path, { points: conic.points, weight: Math.min(conic.weight, 1) });
  } else for (const from of [0, 0.5]) addInParts(path, partOf(conic, from, from + 0.5));
}

export type ConicArguments = [controlX: number, controlY: number, x: number, y: number, weight: number];

/** Past this weight, a conic is its two tangents to within rounding. */
const HEAVIEST = 1e12;

export function addConic(path: Path, values: ConicArguments): void {
  if (values.length < 5) throw wrongArgumentCount("conicCurveTo", values.length, 5);
  const [controlX, controlY, x, y, weight] = values.map(Number);
  if (!areFinite(controlX, controlY, x, y, weight)) return;
  path.ensureSubpath(controlX, controlY);
  if (weight <= 0) {
    path.lineTo(x, y);
    return;
  }
  // The last point is only known after its transform, so the others are mapped to meet it.
  const { transform } = path;
  const mapped = (x: number, y: number) => ({ x: transform.mapX(x, y), y: transform.mapY(x, y) });
  const points = [{ x: path.lastX, y: path.lastY }, mapped(controlX, controlY), mapped(x, y)];
  path.transform = Matrix.IDENTITY;
  try {
    addInParts(path, { points, weight: Math.min(weight, HEAVIEST) });
  } finally {
    path.transform = transform;
  }
}
