// The `transform` attribute, and the CSS properties that can take its place.
import { parseTransform } from "../../css/transform.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { cos, sin } from "../../support/portable-math.ts";
import { codeAt, FAILED, scanNumber, skipSpace } from "../../support/scan.ts";
import {
  LARGEST,
  type Length,
  measure,
  percent,
  splitOutsideBrackets,
  toLength,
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

const FUNCTIONS = ["matrix", "translate", "scale", "rotate", "skewX", "skewY"];
const [OPENING, CLOSING, COMMA] = [0x28, 0x29, 0x2c];
const values = new Float64Array(7);

/** The function's `count` arguments are in `values`. */
function applied(matrix: Matrix, name: string, count: number): Matrix | undefined {
  const a = values[0];
  const b = values[1];
  const c = values[2];
  if (name === "matrix") {
    if (count !== 6) return undefined;
    const given = new Matrix(a, b, c, values[3], values[4], values[5]);
    return matrix === Matrix.IDENTITY ? given : matrix.multiply(given);
  }
  if (name === "rotate" && count === 3) return rotated(matrix.translate(b, c), a).translate(-b, -c);
  if (count < 1 || count > 2) return undefined;
  if (name === "translate") return matrix.translate(a, count > 1 ? b : 0);
  if (name === "scale") return matrix.scale(a, count > 1 ? b : a);
  if (count > 1) return undefined;
  if (name === "rotate") return rotated(matrix, a);
  return matrix.multiply(
    name === "skewX" ? new Matrix(1, 0, tangent(a), 1, 0, 0) : new Matrix(1, tangent(a), 0, 1, 0, 0),
  );
}

function skipSeparator(text: string, from: number): number {
  const at = skipSpace(text, from);
  return codeAt(text, at) === COMMA ? skipSpace(text, at + 1) : at;
}

export function toAttributeTransform(text = ""): Matrix | undefined {
  let matrix: Matrix | undefined = Matrix.IDENTITY;
  for (let at = skipSpace(text, 0); matrix && at < text.length; at = skipSeparator(text, at + 1)) {
    const start = at;
    const name = FUNCTIONS.find((known) => text.startsWith(known, start));
    at = skipSpace(text, at + (name?.length ?? 0));
    if (!name || codeAt(text, at) !== OPENING) return undefined;
    let count = 0;
    for (at = skipSpace(text, at + 1); codeAt(text, at) !== CLOSING; at = skipSeparator(text, at)) {
      at = scanNumber(text, at, values, count);
      if (at === FAILED || !(Math.abs(values[count++]) <= LARGEST)) return undefined;
    }
    matrix = applied(matrix, name, count);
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
