import { transformVector, type Vector4 } from "../../geometry/matrix4.ts";
import { defineInterface, toDictionary, toOptionalNumber } from "../webidl.ts";
import { type DOMMatrixInit, toMatrixValue } from "./matrix-init.ts";
import { defineNumbers, KIND, NUMBERS, numbersOf } from "./numbers.ts";

export interface DOMPointInit {
  x?: number;
  y?: number;
  z?: number;
  w?: number;
}

export function toCoordinates(value: DOMPointInit | undefined): Vector4 {
  const init = toDictionary(value, "A point");
  const w = toOptionalNumber(init.w, 1);
  return [toOptionalNumber(init.x, 0), toOptionalNumber(init.y, 0), toOptionalNumber(init.z, 0), w];
}

export class DOMPointReadOnly {
  /** @internal */
  readonly [NUMBERS]: Vector4;
  /** @internal */
  readonly [KIND]: object = DOMPointReadOnly;
  declare readonly x: number;
  declare readonly y: number;
  declare readonly z: number;
  declare readonly w: number;

  constructor(x = 0, y = 0, z = 0, w = 1) {
    this[NUMBERS] = [+x, +y, +z, +w];
  }

  static fromPoint(other: DOMPointInit = {}): DOMPointReadOnly {
    return new DOMPointReadOnly(...toCoordinates(other));
  }

  matrixTransform(matrix: DOMMatrixInit = {}): DOMPoint {
    return new DOMPoint(...transformVector(toMatrixValue(matrix).elements, numbersOf(this, DOMPointReadOnly)));
  }

  toJSON(): Required<DOMPointInit> {
    const [x, y, z, w] = numbersOf(this, DOMPointReadOnly);
    return { x, y, z, w };
  }
}

export class DOMPoint extends DOMPointReadOnly {
  declare x: number;
  declare y: number;
  declare z: number;
  declare w: number;

  static override fromPoint(other: DOMPointInit = {}): DOMPoint {
    return new DOMPoint(...toCoordinates(other));
  }
}

defineNumbers(DOMPointReadOnly, DOMPoint, { x: 0, y: 1, z: 2, w: 3 });
defineInterface(DOMPointReadOnly, "DOMPointReadOnly");
defineInterface(DOMPoint, "DOMPoint");
