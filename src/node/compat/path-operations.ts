// The path operations, with @napi-rs/canvas's arguments. As there, a size that makes no sense leaves the path as it is.
import { warnOfUnknown } from "../../api/options.ts";
import { toFinite } from "../../api/webidl.ts";
import { combine, type Operand, type Region } from "../../geometry/operations/combine.ts";
import * as cut from "../../geometry/operations/cut.ts";
import { outlineStroke } from "../../geometry/operations/stroke.ts";
import type { Path } from "../../geometry/path.ts";
import { Rule } from "../../kernel/abi.ts";
import { FillType, PathOp, StrokeCap, StrokeJoin } from "./napi.ts";

export interface StrokeOptions {
  /** Default: 1. */
  width?: number;
  /** Default: 4. */
  miterLimit?: number;
  cap?: StrokeCap;
  join?: StrokeJoin;
}

export interface FilledPath {
  readonly path: Path;
  readonly fillType: FillType;
}

const OPERATORS: Record<PathOp, Region> = {
  [PathOp.Difference]: (first, second) => first && !second,
  [PathOp.Intersect]: (first, second) => first && second,
  [PathOp.Union]: (first, second) => first || second,
  [PathOp.Xor]: (first, second) => first !== second,
  [PathOp.ReverseDifference]: (first, second) => second && !first,
};
const FILL_RULES: Record<FillType, { rule: Rule; isInverse: boolean }> = {
  [FillType.Winding]: { rule: Rule.NonZero, isInverse: false },
  [FillType.EvenOdd]: { rule: Rule.EvenOdd, isInverse: false },
  [FillType.InverseWinding]: { rule: Rule.NonZero, isInverse: true },
  [FillType.InverseEvenOdd]: { rule: Rule.EvenOdd, isInverse: true },
};
const CAPS = { [StrokeCap.Butt]: "butt", [StrokeCap.Round]: "round", [StrokeCap.Square]: "square" } as const;
const JOINS = { [StrokeJoin.Miter]: "miter", [StrokeJoin.Round]: "round", [StrokeJoin.Bevel]: "bevel" } as const;

function member<Key extends number, Value>(table: Record<Key, Value>, key: Key, enumeration: string): Value {
  if (Object.hasOwn(table, key)) return table[key];
  throw new TypeError(`${key} is not a member of ${enumeration}`);
}

const operandOf = ({ path, fillType }: FilledPath) => ({ path, ...member(FILL_RULES, fillType, "FillType") });

/** A region with no bounds is given as the inverse of its complement. */
function outline(isInside: Region, first: Operand, second?: Operand): FilledPath {
  const isInverse = isInside(false, false);
  const path = combine((inFirst, inSecond) => isInside(inFirst, inSecond) !== isInverse, first, second);
  return { path, fillType: isInverse ? FillType.InverseWinding : FillType.Winding };
}

export function op(first: FilledPath, second: FilledPath, operation: PathOp): FilledPath {
  const operator = member(OPERATORS, operation, "PathOp");
  const [a, b] = [operandOf(first), operandOf(second)];
  return outline((inFirst, inSecond) => operator(inFirst !== a.isInverse, inSecond !== b.isInverse), a, b);
}

export function simplify(filled: FilledPath): FilledPath {
  const operand = operandOf(filled);
  return outline((isIn) => isIn !== operand.isInverse, operand);
}

export function stroke(path: Path, options: StrokeOptions): Path {
  const { width = 1, miterLimit = 4, cap = StrokeCap.Butt, join = StrokeJoin.Miter } = options;
  warnOfUnknown(options, "a path's stroke", ["width", "miterLimit", "cap", "join"]);
  const pen = {
    lineWidth: toFinite(width, "The stroke's width"),
    miterLimit: Math.max(+miterLimit, 0),
    lineCap: member(CAPS, cap, "StrokeCap"),
    lineJoin: member(JOINS, join, "StrokeJoin"),
  };
  return pen.lineWidth > 0 ? outlineStroke(path, pen) : path;
}

export function trim(path: Path, start: number, end: number, isComplement: boolean): Path {
  return cut.trim(path, toFinite(start, "The start"), toFinite(end, "The end"), Boolean(isComplement));
}

export function dash(path: Path, ...lengths: [on: number, off: number, phase: number]): Path {
  const [on, off, phase] = lengths.map((length) => toFinite(length, "A dash's length or phase"));
  return on >= 0 && off > 0 ? cut.dash(path, on, off, phase) : path;
}

export function round(path: Path, radius: number): Path {
  return radius > 0 ? cut.round(path, +radius) : path;
}
