import { identity, invert, isAffine, type Matrix4, multiply, transformVector } from "../../geometry/matrix4.ts";
import { defineInterface, domError, isIterable, requireArguments, requireSlot } from "../webidl.ts";
import { DOMPoint, type DOMPointInit, toCoordinates } from "./dom-point.ts";
import { CELLS, type DOMMatrixInit, LETTER_CELLS, LETTERS, type MatrixValue, toMatrixValue } from "./matrix-init.ts";
import {
  fromNumbers,
  fromText,
  rotateAbout,
  rotateBy,
  rotateTowards,
  scaleBy,
  skewBy,
  toFloats,
  translateBy,
} from "./matrix-value.ts";
import { defineNumbers, KIND, NUMBERS, numbersOf, requireWritable } from "./numbers.ts";

const IS_2D = Symbol("is2D");

const INDICES: Record<string, number> = Object.fromEntries([
  ...LETTERS.map((name, index) => [name, CELLS.indexOf(LETTER_CELLS[index])]),
  ...CELLS.map((name, index) => [name, index]),
]);

type Elements = Record<(typeof LETTERS)[number] | (typeof CELLS)[number], number>;

export interface DOMMatrixReadOnly extends Readonly<Elements> {}

/** Angles are in degrees. */
export class DOMMatrixReadOnly {
  /** @internal */
  [NUMBERS]: Matrix4 = identity();
  /** @internal */
  [IS_2D] = true;
  /** @internal */
  readonly [KIND]: object = DOMMatrixReadOnly;

  /** From 6 or 16 numbers, or a CSS transform list. */
  constructor(init: string | Iterable<number> | undefined = undefined) {
    if (init !== undefined)
      assign(this, isIterable(init) ? fromNumbers(init as Iterable<number>) : fromText(`${init}`));
  }

  static fromMatrix(other: DOMMatrixInit = {}): DOMMatrixReadOnly {
    return assign(new DOMMatrixReadOnly(), toMatrixValue(other));
  }

  static fromFloat32Array(array: Float32Array): DOMMatrixReadOnly {
    return new DOMMatrixReadOnly(toFloats(array, "Float32Array"));
  }

  static fromFloat64Array(array: Float64Array): DOMMatrixReadOnly {
    return new DOMMatrixReadOnly(toFloats(array, "Float64Array"));
  }

  get is2D(): boolean {
    return requireSlot(this[IS_2D]);
  }

  get isIdentity(): boolean {
    return isIdentity(elementsOf(this));
  }

  translate(tx = 0, ty = 0, tz = 0): DOMMatrix {
    return product(this, translateBy(tx, ty, tz));
  }

  scale(scaleX = 1, scaleY?: number, scaleZ = 1, originX = 0, originY = 0, originZ = 0): DOMMatrix {
    return product(this, scaleBy(scaleX, scaleY, scaleZ, [originX, originY, originZ]));
  }

  scaleNonUniform(scaleX = 1, scaleY = 1): DOMMatrix {
    return product(this, scaleBy(scaleX, scaleY, 1, [0, 0, 0]));
  }

  scale3d(scale = 1, originX = 0, originY = 0, originZ = 0): DOMMatrix {
    scale = +scale;
    return product(this, scaleBy(scale, scale, scale, [originX, originY, originZ]));
  }

  rotate(rotX = 0, rotY?: number, rotZ?: number): DOMMatrix {
    return product(this, rotateBy(rotX, rotY, rotZ));
  }

  rotateFromVector(x = 0, y = 0): DOMMatrix {
    return product(this, rotateTowards(x, y));
  }

  rotateAxisAngle(x = 0, y = 0, z = 0, angle = 0): DOMMatrix {
    return product(this, rotateAbout(x, y, z, angle));
  }

  skewX(sx = 0): DOMMatrix {
    return product(this, skewBy(sx, 0));
  }

  skewY(sy = 0): DOMMatrix {
    return product(this, skewBy(0, sy));
  }

  multiply(other: DOMMatrixInit = {}): DOMMatrix {
    return product(this, toMatrixValue(other));
  }

  flipX(): DOMMatrix {
    return product(this, fromNumbers([-1, 0, 0, 1, 0, 0]));
  }

  flipY(): DOMMatrix {
    return product(this, fromNumbers([1, 0, 0, -1, 0, 0]));
  }

  /** All NaN when there is no inverse. */
  inverse(): DOMMatrix {
    return assign(new DOMMatrix(), inverseOf(this));
  }

  transformPoint(point: DOMPointInit = {}): DOMPoint {
    const coordinates = toCoordinates(point);
    return new DOMPoint(...transformVector(elementsOf(this), coordinates));
  }

  toFloat32Array(): Float32Array<ArrayBuffer> {
    return new Float32Array(elementsOf(this));
  }

  toFloat64Array(): Float64Array<ArrayBuffer> {
    return new Float64Array(elementsOf(this));
  }

  toJSON(): Elements & { is2D: boolean; isIdentity: boolean } {
    const elements = elementsOf(this);
    const named = Object.entries(INDICES).map(([name, index]) => [name, elements[index]]);
    return { ...(Object.fromEntries(named) as Elements), is2D: this[IS_2D], isIdentity: isIdentity(elements) };
  }

  toString(): string {
    const elements = elementsOf(this);
    if (!elements.every(Number.isFinite)) {
      throw domError("InvalidStateError", "A matrix with infinite or NaN elements cannot be written as CSS");
    }
    if (this[IS_2D]) return `matrix(${LETTERS.map((name) => elements[INDICES[name]]).join(", ")})`;
    return `matrix3d(${elements.join(", ")})`;
  }
}

export class DOMMatrix extends DOMMatrixReadOnly {
  declare a: number;
  declare b: number;
  declare c: number;
  declare d: number;
  declare e: number;
  declare f: number;
  declare m11: number;
  declare m12: number;
  declare m13: number;
  declare m14: number;
  declare m21: number;
  declare m22: number;
  declare m23: number;
  declare m24: number;
  declare m31: number;
  declare m32: number;
  declare m33: number;
  declare m34: number;
  declare m41: number;
  declare m42: number;
  declare m43: number;
  declare m44: number;

  static override fromMatrix(other: DOMMatrixInit = {}): DOMMatrix {
    return assign(new DOMMatrix(), toMatrixValue(other));
  }

  static override fromFloat32Array(array: Float32Array): DOMMatrix {
    return new DOMMatrix(toFloats(array, "Float32Array"));
  }

  static override fromFloat64Array(array: Float64Array): DOMMatrix {
    return new DOMMatrix(toFloats(array, "Float64Array"));
  }

  multiplySelf(other: DOMMatrixInit = {}): DOMMatrix {
    return append(this, toMatrixValue(other));
  }

  preMultiplySelf(other: DOMMatrixInit = {}): DOMMatrix {
    return change(this, compose(toMatrixValue(other), valueOfMatrix(this)));
  }

  translateSelf(tx = 0, ty = 0, tz = 0): DOMMatrix {
    return append(this, translateBy(tx, ty, tz));
  }

  scaleSelf(scaleX = 1, scaleY?: number, scaleZ = 1, originX = 0, originY = 0, originZ = 0): DOMMatrix {
    return append(this, scaleBy(scaleX, scaleY, scaleZ, [originX, originY, originZ]));
  }

  scale3dSelf(scale = 1, originX = 0, originY = 0, originZ = 0): DOMMatrix {
    scale = +scale;
    return append(this, scaleBy(scale, scale, scale, [originX, originY, originZ]));
  }

  rotateSelf(rotX = 0, rotY?: number, rotZ?: number): DOMMatrix {
    return append(this, rotateBy(rotX, rotY, rotZ));
  }

  rotateFromVectorSelf(x = 0, y = 0): DOMMatrix {
    return append(this, rotateTowards(x, y));
  }

  rotateAxisAngleSelf(x = 0, y = 0, z = 0, angle = 0): DOMMatrix {
    return append(this, rotateAbout(x, y, z, angle));
  }

  skewXSelf(sx = 0): DOMMatrix {
    return append(this, skewBy(sx, 0));
  }

  skewYSelf(sy = 0): DOMMatrix {
    return append(this, skewBy(0, sy));
  }

  invertSelf(): DOMMatrix {
    return change(this, inverseOf(this));
  }

  setMatrixValue(transformList: string): DOMMatrix {
    elementsOf(this);
    requireArguments("setMatrixValue", arguments.length, 1);
    return change(this, fromText(`${transformList}`));
  }
}

const elementsOf = (matrix: DOMMatrixReadOnly): Matrix4 => numbersOf(matrix, DOMMatrixReadOnly);

const isIdentity = (elements: Matrix4): boolean => identity().every((element, index) => element === elements[index]);

function valueOfMatrix(matrix: DOMMatrixReadOnly): MatrixValue {
  return { elements: elementsOf(matrix), is2D: matrix[IS_2D] };
}

function assign<T extends DOMMatrixReadOnly>(matrix: T, { elements, is2D }: MatrixValue): T {
  matrix[NUMBERS] = elements;
  matrix[IS_2D] = is2D;
  return matrix;
}

function change(matrix: DOMMatrix, value: MatrixValue): DOMMatrix {
  elementsOf(matrix);
  requireWritable(matrix);
  return assign(matrix, value);
}

function compose(outer: MatrixValue, inner: MatrixValue): MatrixValue {
  return { elements: multiply(outer.elements, inner.elements), is2D: outer.is2D && inner.is2D };
}

function append(matrix: DOMMatrix, inner: MatrixValue): DOMMatrix {
  return change(matrix, compose(valueOfMatrix(matrix), inner));
}

function product(matrix: DOMMatrixReadOnly, inner: MatrixValue): DOMMatrix {
  return assign(new DOMMatrix(), compose(valueOfMatrix(matrix), inner));
}

function inverseOf(matrix: DOMMatrixReadOnly): MatrixValue {
  const elements = invert(elementsOf(matrix));
  return elements ? { elements, is2D: matrix[IS_2D] } : { elements: identity().fill(NaN), is2D: false };
}

defineNumbers(DOMMatrixReadOnly, DOMMatrix, INDICES, (matrix) => {
  matrix[IS_2D] &&= isAffine(matrix[NUMBERS]);
});
defineInterface(DOMMatrixReadOnly, "DOMMatrixReadOnly");
defineInterface(DOMMatrix, "DOMMatrix");

/** The standard's older name for the same class. */
export const WebKitCSSMatrix: typeof DOMMatrix = DOMMatrix;
export type WebKitCSSMatrix = DOMMatrix;
