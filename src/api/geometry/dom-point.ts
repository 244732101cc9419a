import { transformVector, type Vector4 } from "../../geometry/matrix4.ts";
import { defineInterface, toDictionary, toOptionalNumber } from "../webidl.ts";
import { type DOMMatrixInit, toMatrixValue } from "./matrix-init.ts";
import { defineNumbers, NUMBERS } from "./numbers.ts";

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
    return new DOMPoint(...transformVector(toMatrixValue(matrix).elements, this[NUMBERS]));
  }

  toJSON(): Required<DOMPointInit> {
    const [x, y, z, w] = this[NUMBERS];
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

defineNumbers(DOMPointReadOnly, DOMPoint, ["x", "y", "z", "w"]);
defineInterface(DOMPointReadOnly, "DOMPointReadOnly");
defineInterface(DOMPoint, "DOMPoint");
