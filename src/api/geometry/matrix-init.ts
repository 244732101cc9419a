// The Geometry standard's dictionaries for matrices, and their "validate and fixup".
import { Matrix } from "../../geometry/matrix.ts";
import { fromAffine, isAffine, type Matrix4 } from "../../geometry/matrix4.ts";
import { toDictionary, toOptionalNumber } from "../webidl.ts";

export interface DOMMatrix2DInit {
  a?: number;
  b?: number;
  c?: number;
  d?: number;
  e?: number;
  f?: number;
  m11?: number;
  m12?: number;
  m21?: number;
  m22?: number;
  m41?: number;
  m42?: number;
}

export interface DOMMatrixInit extends DOMMatrix2DInit {
  is2D?: boolean;
  m13?: number;
  m14?: number;
  m23?: number;
  m24?: number;
  m31?: number;
  m32?: number;
  m33?: number;
  m34?: number;
  m43?: number;
  m44?: number;
}

/** A DOMMatrix's state. */
export interface MatrixValue {
  elements: Matrix4;
  is2D: boolean;
}

export const LETTERS = ["a", "b", "c", "d", "e", "f"] as const;
export const LETTER_CELLS = ["m11", "m12", "m21", "m22", "m41", "m42"] as const;
/** In the order of a Matrix4. */
// biome-ignore format: a row for each column of the matrix
export const CELLS = [
  "m11", "m12", "m13", "m14",
  "m21", "m22", "m23", "m24",
  "m31", "m32", "m33", "m34",
  "m41", "m42", "m43", "m44",
] as const;

export function toMatrix(value: DOMMatrix2DInit | undefined): Matrix {
  const init = toDictionary(value, "A transform");
  const byLetter = LETTERS.map((name) => toOptionalNumber(init[name], undefined));
  const byCell = LETTER_CELLS.map((name) => toOptionalNumber(init[name], undefined));
  const element = (index: number, fallback: number): number => {
    const letter = byLetter[index];
    const cell = byCell[index];
    if (letter !== undefined && cell !== undefined && letter !== cell && !Object.is(letter, cell)) {
      throw new TypeError(`A matrix's ${LETTERS[index]} and ${LETTER_CELLS[index]} must be equal`);
    }
    return cell ?? letter ?? fallback;
  };
  return new Matrix(element(0, 1), element(1, 0), element(2, 0), element(3, 1), element(4, 0), element(5, 0));
}

export function toMatrixValue(value: DOMMatrixInit | undefined): MatrixValue {
  const init = toDictionary(value, "A matrix");
  const { a, b, c, d, e, f } = toMatrix(init);
  const { is2D } = init;
  const affine = fromAffine(a, b, c, d, e, f);
  const elements = CELLS.map((name, index) =>
    (LETTER_CELLS as readonly string[]).includes(name) ? affine[index] : toOptionalNumber(init[name], affine[index]),
  );
  if (is2D && !isAffine(elements)) throw new TypeError("A matrix with 3D elements cannot have is2D set");
  const isFlat = is2D === undefined ? isAffine(elements) : Boolean(is2D);
  return { elements: isFlat ? affine : elements, is2D: isFlat };
}
