// The `transform` attribute, and the CSS properties that can take its place.
import { parseTransform } from "../../css/transform.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { cos, sin } from "../../support/portable-math.ts";
import {
  type Length,
  measure,
  percent,
  splitOutsideBrackets,
  toLength,
  toNumbers,
  type Units,
  wordsOf,
} from "./values.ts";

/** A function of the size of the reference box, if it has percentages. */
export type TransformValue = Matrix | ((width: number, height: number) => Matrix);

export const toRadians = (degrees: number): number => (degrees / 180) * Math.PI;
const tangent = (degrees: number): number => sin(toRadians(degrees)) / cos(toRadians(degrees));

/** Quarter turns are exact, so that what they turn stays upright. */
export function rotated(matrix: Matrix, degrees: number): Matrix {
  if (degrees % 90 !== 0) return matrix.rotate(toRadians(degrees));
  const [cosine, sine] = [cos, sin].map((part) => Math.round(part(toRadians(degrees % 360))) + 0);
  return matrix.multiply(new Matrix(cosine, sine, 0 - sine, cosine, 0, 0));
}

function applied(matrix: Matrix, name: string, values: number[]): Matrix | undefined {
  const [a, b, c, d, e, f] = values;
  const count = values.length;
  if (name === "matrix") return count === 6 ? matrix.multiply(new Matrix(a, b, c, d, e, f)) : undefined;
  if (name === "rotate" && count === 3) return rotated(matrix.translate(b, c), a).translate(-b, -c);
  if (count < 1 || count > 2) return undefined;
  if (name === "translate") return matrix.translate(a, b ?? 0);
  if (name === "scale") return matrix.scale(a, b ?? a);
  if (count > 1) return undefined;
  if (name === "rotate") return rotated(matrix, a);
  return matrix.multiply(
    name === "skewX" ? new Matrix(1, 0, tangent(a), 1, 0, 0) : new Matrix(1, tangent(a), 0, 1, 0, 0),
  );
}

const FUNCTION = /\s*(matrix|translate|scale|rotate|skewX|skewY)\s*\(([^()]*)\)\s*,?\s*/y;

export function toAttributeTransform(text = ""): Matrix | undefined {
  let matrix: Matrix | undefined = Matrix.IDENTITY;
  FUNCTION.lastIndex = 0;
  while (matrix && FUNCTION.lastIndex < text.length) {
    const match = FUNCTION.exec(text);
    if (!match) return undefined;
    matrix = applied(matrix, match[1], toNumbers(match[2]));
  }
  return matrix;
}

/** Anything in three dimensions is flattened. */
export function toCssTransform(text: string, units: Units): TransformValue | undefined {
  const at = (width: number, height: number): Matrix | undefined => {
    const absolute = text.replace(/(translate(x|y|3d)?)\(((?:[^()]|\([^()]*\))*)\)/gi, (_, name, axis, inside) => {
      const lengths = splitOutsideBrackets(inside, /,/).map((part, i) => {
        const length = /[%a-z]/i.test(part) ? toLength(part, units) : undefined;
        return length === undefined ? part : `${measure(length, i > 0 || /y/i.test(axis ?? "") ? height : width)}px`;
      });
      return `${name}(${lengths})`;
    });
    const m = parseTransform(absolute)?.elements;
    return m && new Matrix(m[0], m[1], m[4], m[5], m[12], m[13]);
  };
  const fixed = at(0, 0);
  return fixed && text.includes("%") ? (width, height) => at(width, height) ?? fixed : fixed;
}

/** For `translate`, `rotate` and `scale` as properties of their own. */
export function singleTransform(name: string): (text: string, units: Units) => TransformValue | undefined {
  return (text, units) => toCssTransform(text === "none" ? text : `${name}(${wordsOf(text).slice(0, 2)})`, units);
}

const SIDES: Record<string, number> = { left: 0, top: 0, center: 50, right: 100, bottom: 100 };

/** A position of one or two values, as in `transform-origin`. */
export function toPosition(text: string, units: Units): readonly [Length, Length] | undefined {
  const [first = "", second = "center"] = wordsOf(text.toLowerCase());
  const isSwapped = /^(top|bottom)$/.test(first) || /^(left|right)$/.test(second);
  const [x, y] = (isSwapped ? [second, first] : [first, second]).map((word) =>
    Object.hasOwn(SIDES, word) ? percent(SIDES[word]) : toLength(word, units),
  );
  return x === undefined || y === undefined ? undefined : [x, y];
}
