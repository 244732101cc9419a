import {
  fromAffine,
  identity,
  type Matrix4,
  multiply,
  rotation,
  scaling,
  skew,
  translation,
} from "../geometry/matrix4.ts";
import { parseAmount, parseAngle, parseLength, parseNumber } from "./length.ts";
import { type CssFunction, parseFunctionList } from "./syntax.ts";

type Parser = (text: string) => number | null;

interface Grammar {
  readonly parameters: readonly Parser[];
  /** How many of the last parameters may be left out. */
  readonly optional?: number;
  readonly make: (...values: number[]) => Matrix4;
}

function parseDepth(text: string): number | null {
  const depth = text === "none" ? Infinity : parseLength(text);
  return depth === null || depth < 0 ? null : Math.max(depth, 1);
}

const repeat = (parser: Parser, count: number): Parser[] => new Array(count).fill(parser);

const FLAT: Record<string, Grammar> = {
  matrix: { parameters: repeat(parseNumber, 6), make: fromAffine },
  translate: { parameters: repeat(parseLength, 2), optional: 1, make: (x, y = 0) => translation(x, y, 0) },
  translatex: { parameters: [parseLength], make: (x) => translation(x, 0, 0) },
  translatey: { parameters: [parseLength], make: (y) => translation(0, y, 0) },
  scale: { parameters: repeat(parseAmount, 2), optional: 1, make: (x, y = x) => scaling(x, y, 1) },
  scalex: { parameters: [parseAmount], make: (x) => scaling(x, 1, 1) },
  scaley: { parameters: [parseAmount], make: (y) => scaling(1, y, 1) },
  rotate: { parameters: [parseAngle], make: (angle) => rotation(0, 0, 1, angle) },
  skew: { parameters: repeat(parseAngle, 2), optional: 1, make: (x, y = 0) => skew(x, y) },
  skewx: { parameters: [parseAngle], make: (x) => skew(x, 0) },
  skewy: { parameters: [parseAngle], make: (y) => skew(0, y) },
};

const ALL: Record<string, Grammar> = {
  ...FLAT,
  matrix3d: { parameters: repeat(parseNumber, 16), make: (...elements) => elements },
  translate3d: { parameters: repeat(parseLength, 3), make: translation },
  translatez: { parameters: [parseLength], make: (z) => translation(0, 0, z) },
  scale3d: { parameters: repeat(parseAmount, 3), make: scaling },
  scalez: { parameters: [parseAmount], make: (z) => scaling(1, 1, z) },
  rotate3d: { parameters: [...repeat(parseNumber, 3), parseAngle], make: rotation },
  rotatex: { parameters: [parseAngle], make: (angle) => rotation(1, 0, 0, angle) },
  rotatey: { parameters: [parseAngle], make: (angle) => rotation(0, 1, 0, angle) },
  rotatez: FLAT.rotate,
  perspective: { parameters: [parseDepth], make: (depth) => identity().with(11, 0 - 1 / depth) },
};

/** A CSS transform list in absolute units, or null. It is 2D unless it names a 3D function. */
export function parseTransform(text: string): { elements: Matrix4; is2D: boolean } | null {
  const functions = parseFunctionList(text);
  if (!functions) return null;
  let elements = identity();
  for (const call of functions) {
    const step = parseStep(call);
    if (!step) return null;
    elements = multiply(elements, step);
  }
  return { elements, is2D: functions.every(({ name }) => Object.hasOwn(FLAT, name)) };
}

function parseStep({ name, components }: CssFunction): Matrix4 | null {
  if (!Object.hasOwn(ALL, name)) return null;
  const { parameters, optional = 0, make } = ALL[name];
  const count = (components.length + 1) / 2;
  if (!Number.isInteger(count) || count > parameters.length || count < parameters.length - optional) return null;
  if (components.some((component, index) => index % 2 === 1 && component !== ",")) return null;
  const values = parameters.slice(0, count).map((parse, index) => parse(components[2 * index]));
  return values.every((value) => value !== null) ? make(...values) : null;
}
