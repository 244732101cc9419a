// The 3D transforms of CSS and DOMMatrix. Angles are in degrees.
import { cos, hypot, sin } from "../support/portable-math.ts";
import { Matrix } from "./matrix.ts";

/** Sixteen numbers, column by column. */
export type Matrix4 = number[];
export type Vector4 = [x: number, y: number, z: number, w: number];

export function fromAffine(a: number, b: number, c: number, d: number, e: number, f: number): Matrix4 {
  return [a, b, 0, 0, c, d, 0, 0, 0, 0, 1, 0, e, f, 0, 1];
}

export function identity(): Matrix4 {
  return fromAffine(1, 0, 0, 1, 0, 0);
}

/** Whether it is a 2D transform. */
export function isAffine(m: Matrix4): boolean {
  return m[10] === 1 && m[15] === 1 && [2, 3, 6, 7, 8, 9, 11, 14].every((index) => m[index] === 0);
}

export function translation(x: number, y: number, z: number): Matrix4 {
  return [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1];
}

export function scaling(x: number, y: number, z: number): Matrix4 {
  return [x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1];
}

/** Dividing first keeps right angles exact. */
function toRadians(degrees: number): number {
  return ((degrees % 360) / 180) * Math.PI;
}

export function skew(angleX: number, angleY: number): Matrix4 {
  // A right angle gives the huge but finite slope that Math.tan does.
  const slope = (angle: number): number => sin(toRadians(angle)) / (cos(toRadians(angle)) || 6.123233995736766e-17);
  return fromAffine(1, slope(angleY), slope(angleX), 1, 0, 0);
}

/** Rodrigues' formula. An axis of no length turns nothing. */
export function rotation(axisX: number, axisY: number, axisZ: number, angle: number): Matrix4 {
  const length = hypot(hypot(axisX, axisY), axisZ);
  if (length === 0) return identity();
  const [x, y, z] = [axisX / length, axisY / length, axisZ / length];
  const s = sin(toRadians(angle));
  const c = cos(toRadians(angle));
  if (x === 0 && y === 0) return fromAffine(c, z * s, 0 - z * s, c, 0, 0);
  const t = 1 - c;
  return [
    [c + x * x * t, x * y * t + z * s, x * z * t - y * s, 0],
    [x * y * t - z * s, c + y * y * t, y * z * t + x * s, 0],
    [x * z * t + y * s, y * z * t - x * s, c + z * z * t, 0],
    [0, 0, 0, 1],
  ].flat();
}

export function transformVector(m: Matrix4, [x, y, z, w]: readonly number[]): Vector4 {
  const row = (index: number): number => m[index] * x + m[4 + index] * y + m[8 + index] * z + m[12 + index] * w;
  return [row(0), row(1), row(2), row(3)];
}

const toAffine = (m: Matrix4): Matrix => new Matrix(m[0], m[1], m[4], m[5], m[12], m[13]);

/** Adding zero turns −0 into 0. */
const fromMatrix = ({ a, b, c, d, e, f }: Matrix): Matrix4 => fromAffine(a + 0, b + 0, c + 0, d + 0, e + 0, f + 0);

/** The transform that applies `inner` first. */
export function multiply(outer: Matrix4, inner: Matrix4): Matrix4 {
  // In 2D, an infinite element must not spread NaN into the third dimension.
  if (isAffine(outer) && isAffine(inner)) return fromMatrix(toAffine(outer).multiply(toAffine(inner)));
  return [0, 4, 8, 12].flatMap((column) => transformVector(outer, inner.slice(column, column + 4)));
}

/** By cofactors. Null when there is no inverse. */
export function invert(m: Matrix4): Matrix4 | null {
  if (isAffine(m)) {
    const inverse = toAffine(m).invert();
    return inverse && fromMatrix(inverse);
  }
  const cofactors = m.map((_, index) => cofactor(m, index >> 2, index & 3));
  const determinant = m[0] * cofactors[0] + m[1] * cofactors[1] + m[2] * cofactors[2] + m[3] * cofactors[3];
  const inverse = m.map((_, index) => cofactors[4 * (index & 3) + (index >> 2)] / determinant + 0);
  return inverse.every(Number.isFinite) ? inverse : null;
}

function cofactor(m: Matrix4, column: number, row: number): number {
  const [a, b, c, d, e, f, g, h, i] = m.filter((_, index) => index >> 2 !== column && (index & 3) !== row);
  const minor = a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g);
  return (column + row) & 1 ? -minor : minor;
}
