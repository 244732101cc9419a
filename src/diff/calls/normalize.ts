import { entriesOf, IDENTITY, type Transform } from "./context.ts";
import { type Call, type Kind, overloadsOf } from "./signatures.ts";

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;
const isPaint = (value: unknown): boolean => isObject(value) && ("addColorStop" in value || "setTransform" in value);

const CONVERSIONS: Record<Kind, (value: unknown) => unknown> = {
  n: Number,
  s: String,
  b: Boolean,
  l: (list) => Array.from(list as Iterable<unknown>, Number),
  p: (path) => path,
  i: (image) => image,
  f: (fill) => (isPaint(fill) ? fill : String(fill)),
};

/** The six entries of a DOMMatrix2DInit. */
export function matrixEntries(init: unknown): number[] {
  const { a, b, c, d, e, f, m11, m12, m21, m22, m41, m42 } = (init ?? {}) as Transform & Record<string, number>;
  const initial = entriesOf(IDENTITY);
  return [a ?? m11, b ?? m12, c ?? m21, d ?? m22, e ?? m41, f ?? m42].map((entry, i) => Number(entry ?? initial[i]));
}

function radiusPairs(radii: unknown): unknown[] {
  const list = isObject(radii) && Symbol.iterator in radii ? Array.from(radii as Iterable<unknown>) : [radii];
  return list.flatMap((radius) =>
    isObject(radius) ? ["x", "y"].map((axis) => Reflect.get(radius, axis) ?? 0) : [radius ?? 0, radius ?? 0],
  );
}

function fits(overload: string, args: readonly unknown[]): boolean {
  if (overload.length > args.length) return false;
  if (overload[0] === "p" && !isObject(args[0])) return false;
  // An optional argument that is undefined counts as left out. The longer forms for images have none.
  return overload[0] === "i" || args[overload.length - 1] !== undefined;
}

/** Converts arguments as WebIDL does, to exactly one of the member's overloads. Paths, paints and images stay. */
export function normalizeCall(name: string, given: readonly unknown[]): Call {
  let args = given;
  if (name === "setTransform" && args.length < 6) args = matrixEntries(args[0]);
  if (name === "beginLayer") args = [Object(args[0]).filter ?? undefined];
  if (name === "roundRect" && args[4] !== undefined) args = args.with(4, radiusPairs(args[4]));
  const overloads = overloadsOf(name);
  const overload = overloads.findLast((kinds) => fits(kinds, args)) ?? overloads[0];
  return [name, ...Array.from(overload, (kind, i) => CONVERSIONS[kind as Kind](args[i]))];
}
