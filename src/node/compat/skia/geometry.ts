// The forms in which skia-canvas takes a matrix, and its conic curves.
import { DOMMatrix as StandardMatrix } from "../../../api/geometry/dom-matrix.ts";
import type { DOMMatrix2DInit, DOMMatrixInit } from "../../../api/geometry/matrix-init.ts";
import { areFinite, isIterable, toFinite, wrongArgumentCount } from "../../../api/webidl.ts";
import { Matrix } from "../../../geometry/matrix.ts";
import { addCurve } from "../../../geometry/operations/contours.ts";
import { type Curve, partOf } from "../../../geometry/operations/curve.ts";
import type { Point } from "../../../geometry/operations/point.ts";
import type { Path } from "../../../geometry/path.ts";
import { Projection } from "../../../geometry/projection.ts";
import { unsupported } from "../lacking.ts";
import { adopt } from "./adopt.ts";

/** A CSS transform, 6 or 16 numbers, or an object like a DOMMatrix. */
export type MatrixLike = string | readonly number[] | DOMMatrix2DInit;
export type MatrixArguments =
  [matrix?: MatrixLike | undefined] | [a: number, b: number, c: number, d: number, e: number, f: number];

/** A hyperbola this close to a parabola is drawn as one. */
const FLATTEST_HYPERBOLA = 1.001;

const BARE_LENGTH = /(?<=[(,]\s*[+-]?[\d.]+(?:e[+-]?\d+)?)(?=\s*[,)])/gi;

function toStandardInit(init: unknown): StandardMatrix {
  // skia-canvas takes a distance with no unit for pixels.
  if (typeof init === "string") {
    return new StandardMatrix(init.replace(/translate\w*\([^()]*\)/gi, (call) => call.replace(BARE_LENGTH, "px")));
  }
  return isIterable(init) ? new StandardMatrix(init as number[]) : StandardMatrix.fromMatrix(init as DOMMatrix2DInit);
}

const NEW_MATRICES = [
  ...(["translate", "scale", "scale3d", "scaleNonUniform", "rotate", "rotateFromVector", "rotateAxisAngle"] as const),
  ...(["skewX", "skewY", "multiply", "flipX", "flipY", "inverse"] as const),
];

type MatrixMakers = {
  [Name in (typeof NEW_MATRICES)[number]]: (...values: Parameters<StandardMatrix[Name]>) => DOMMatrix;
};

/** The standard's DOMMatrix, less the members whose types differ here. */
const BaseMatrix: new (init?: string | Iterable<number>) => MatrixMakers & StandardMatrix = StandardMatrix as never;

/** The standard's DOMMatrix, which can also be made from an object or from separate numbers. */
export class DOMMatrix extends BaseMatrix {
  static {
    for (const name of NEW_MATRICES) {
      const value = function (this: DOMMatrix, ...values: unknown[]): DOMMatrix {
        return adopt(Reflect.apply(StandardMatrix.prototype[name], this, values), DOMMatrix);
      };
      Object.defineProperty(DOMMatrix.prototype, name, { value, writable: true, configurable: true });
    }
  }

  constructor(init?: MatrixLike | Iterable<number>);
  constructor(...elements: number[]);
  constructor(...values: unknown[]) {
    const matrix = toStandardInit(values.length > 1 ? values : values[0]);
    super(matrix.is2D ? [matrix.a, matrix.b, matrix.c, matrix.d, matrix.e, matrix.f] : matrix.toFloat64Array());
  }

  static fromMatrix(other?: MatrixLike | DOMMatrixInit): DOMMatrix {
    return new DOMMatrix(other);
  }

  static fromFloat32Array(array: Float32Array): DOMMatrix {
    return adopt(StandardMatrix.fromFloat32Array(array), DOMMatrix);
  }

  static fromFloat64Array(array: Float64Array): DOMMatrix {
    return adopt(StandardMatrix.fromFloat64Array(array), DOMMatrix);
  }

  /** @internal A matrix of the main entry is one too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a program's subclass must not take every matrix for its own
    return Function.prototype[Symbol.hasInstance].call(this === DOMMatrix ? StandardMatrix : this, value);
  }

  clone(): DOMMatrix {
    return new DOMMatrix(this);
  }

  /** In degrees. */
  skew(sx = 0, sy = 0): DOMMatrix {
    return this.clone().skewSelf(sx, sy);
  }

  skewSelf(sx = 0, sy = 0): this {
    const [x, y] = [sx, sy].map((angle) => new StandardMatrix().skewX(angle).c);
    this.multiplySelf({ b: y, c: x });
    return this;
  }
}

/** @internal */
export function toProjection(method: string, values: MatrixArguments): Projection {
  if (values.length >= 6)
    return Projection.of(new Matrix(...(values.map(Number) as ConstructorParameters<typeof Matrix>)));
  if (values.length > 1) throw wrongArgumentCount(method, values.length, "1 or 6");
  const { a, b, c, d, e, f, m14, m24, m44 } = toStandardInit(values[0]);
  return new Projection([a, c, e], [b, d, f], [m14, m24, m44]);
}

/** @internal For a pattern, which cannot have perspective of its own. */
export function toAffine(method: string, values: MatrixArguments): Matrix {
  const { affine } = toProjection(method, values);
  if (!affine) throw unsupported("Perspective in a pattern's own transform");
  return affine;
}

/** @internal */
export function toDomMatrix({ x, y, depth }: Projection): DOMMatrix {
  const [a, c, e, b, d, f, p, q, w] = [...x, ...y, ...depth].map((value) => value + 0);
  const isFlat = p === 0 && q === 0 && w === 1;
  return new DOMMatrix(isFlat ? [a, b, c, d, e, f] : [a, b, 0, p, c, d, 0, q, 0, 0, 1, 0, e, f, 0, w]);
}

/** A rectangle's size or its edges, or four corners clockwise from the top left. Numbers may be grouped in arrays. */
export type QuadOrRect = readonly (number | readonly number[])[];

function toCorners(value: QuadOrRect): Point[] {
  const numbers = Array.isArray(value) ? value.flat().map((number) => toFinite(number, "A corner")) : [];
  if (numbers.length === 8) return [0, 2, 4, 6].map((at) => ({ x: numbers[at], y: numbers[at + 1] }));
  if (numbers.length !== 2 && numbers.length !== 4)
    throw new TypeError("A quadrilateral is an array of 2, 4 or 8 numbers");
  const [left, top, right, bottom] = numbers.length === 2 ? [0, 0, ...numbers] : numbers;
  return toCorners([left, top, right, top, right, bottom, left, bottom]);
}

/** @internal */
export function projectionBetween(basis: QuadOrRect, quad: QuadOrRect): Projection {
  const [from, to] = [basis, quad].map((corners) => Projection.ontoQuad(toCorners(corners)));
  const projection = to.multiply(from.invert());
  if (!projection.isFinite) throw new RangeError("A projection needs quadrilaterals with no three corners in a line");
  return projection;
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

/** @internal */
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
