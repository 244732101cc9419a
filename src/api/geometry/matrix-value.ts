// What the methods of DOMMatrix start from and multiply by, each made from the method's arguments.
import {
  fromAffine,
  identity,
  type Matrix4,
  multiply,
  rotation,
  scaling,
  skew,
  translation,
} from "../../geometry/matrix4.ts";
import { once } from "../../support/once.ts";
import { atan2 } from "../../support/portable-math.ts";
import { domError, quote, toOptionalNumber, typedArrayKind } from "../webidl.ts";
import type { MatrixValue } from "./matrix-init.ts";

const transforms = once(() => require("../../css/transform.ts") as typeof import("../../css/transform.ts"));

export function fromNumbers(numbers: Iterable<number>): MatrixValue {
  const elements: Matrix4 = [];
  for (const number of numbers) if (elements.push(+number) > 16) break;
  if (elements.length === 16) return { elements, is2D: false };
  if (elements.length !== 6) throw new TypeError("A matrix is made from 6 numbers, or from 16");
  const [a, b, c, d, e, f] = elements;
  return { elements: fromAffine(a, b, c, d, e, f), is2D: true };
}

export function fromText(text: string): MatrixValue {
  const value = transforms().parseTransform(text || "none");
  if (!value) throw domError("SyntaxError", `${quote(text)} is not a CSS transform list in absolute units`);
  return value;
}

export function toFloats<T>(array: T, kind: "Float32Array" | "Float64Array"): T {
  if (typedArrayKind(array) !== kind) throw new TypeError(`The array must be a ${kind}`);
  return array;
}

export function translateBy(x: number, y: number, z: number): MatrixValue {
  const elements = translation(+x, +y, +z);
  return { elements, is2D: elements[14] === 0 };
}

export function scaleBy(x: number, y: number | undefined, z: number, origin: number[]): MatrixValue {
  const scaleX = +x;
  const scale = scaling(scaleX, toOptionalNumber(y, scaleX), +z);
  const [originX, originY, originZ] = origin.map((part) => +part);
  const moved = multiply(translation(originX, originY, originZ), scale);
  return {
    elements: multiply(moved, translation(-originX, -originY, -originZ)),
    is2D: scale[10] === 1 && originZ === 0,
  };
}

/** A single angle turns about the z axis. */
export function rotateBy(first: number, second: number | undefined, third: number | undefined): MatrixValue {
  const [x, y, z] =
    second === undefined && third === undefined ? [0, 0, +first] : [+first, +(second ?? 0), +(third ?? 0)];
  const elements = multiply(multiply(rotation(0, 0, 1, z), rotation(0, 1, 0, y)), rotation(1, 0, 0, x));
  return { elements, is2D: x === 0 && y === 0 };
}

export function rotateTowards(x: number, y: number): MatrixValue {
  const [across, down] = [+x, +y];
  const angle = Number.isNaN(across + down) ? NaN : (atan2(down, across) * 180) / Math.PI;
  return { elements: angle === 0 ? identity() : rotation(0, 0, 1, angle), is2D: true };
}

export function rotateAbout(x: number, y: number, z: number, angle: number): MatrixValue {
  const [axisX, axisY] = [+x, +y];
  return { elements: rotation(axisX, axisY, +z, +angle), is2D: axisX === 0 && axisY === 0 };
}

export function skewBy(x: number, y: number): MatrixValue {
  return { elements: skew(+x, +y), is2D: true };
}
