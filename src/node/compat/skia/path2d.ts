import { PATH } from "../../../api/canvas-path.ts";
import type { CanvasFillRule } from "../../../api/context/draw-path.ts";
import { OffscreenCanvas } from "../../../api/offscreen-canvas.ts";
import { newPathFrom, Path2D as StandardPath2D, toPath } from "../../../api/path2d.ts";
import { defineInterface, requireArguments, toEnum, toFinite } from "../../../api/webidl.ts";
import { Matrix } from "../../../geometry/matrix.ts";
import type { Path } from "../../../geometry/path.ts";
import { Projection, projectPath } from "../../../geometry/projection.ts";
import { once } from "../../../support/once.ts";
import { FillType, PathOp } from "../napi.ts";
import { addConic, type ConicArguments, type MatrixArguments, type MatrixLike, toProjection } from "./geometry.ts";
import type { Path2DEdge } from "./path-effects.ts";

export type { Path2DEdge };

const queries = once(() => require("../path-queries.ts") as typeof import("../path-queries.ts"));
const operations = once(() => require("../path-operations.ts") as typeof import("../path-operations.ts"));
const effects = once(() => require("./path-effects.ts") as typeof import("./path-effects.ts"));
const hitTester = once(() => new OffscreenCanvas(1, 1).getContext("2d"));

export interface Path2DBounds {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
  readonly width: number;
  readonly height: number;
}

/** @internal */
export function wrapped(path: Path): Path2D {
  const wrapper = new Path2D();
  wrapper[PATH] = path;
  return wrapper;
}

function combined(first: Path2D, second: StandardPath2D, operation: PathOp): Path2D {
  const [a, b] = [first, second].map((path) => ({ path: toPath(path), fillType: FillType.Winding }));
  return wrapped(operations().op(a, b, operation).path);
}

function addMapped(path: Path, other: Path, projection: Projection): void {
  const { affine } = projection;
  path.addPath(affine ? other : projectPath(other, projection), affine ?? Matrix.IDENTITY);
}

function mapped(path: Path2D, projection: Projection): Path2D {
  const result = new Path2D();
  addMapped(result[PATH], path[PATH], projection.isFinite ? projection : Projection.of(Matrix.IDENTITY));
  return result;
}

export interface Path2D extends Omit<StandardPath2D, "addPath"> {}

/** The standard's Path2D, with skia-canvas's members. Each operation returns a new path. */
export class Path2D {
  static {
    defineInterface(Path2D, "Path2D", [StandardPath2D]);
  }

  /** An empty path, a copy of another, or SVG path data up to its first error. */
  constructor(path: StandardPath2D | string | undefined = undefined) {
    this[PATH] = newPathFrom(path);
  }

  /** As SVG path data. Setting it replaces the path. */
  get d(): string {
    return queries().toSvgData(effects().asSkiaLists(this[PATH]));
  }

  set d(data: string) {
    this[PATH] = newPathFrom(`${data}`);
  }

  get bounds(): Path2DBounds {
    const [left, top, right, bottom] = queries().tightBounds(this[PATH]);
    return { top, left, bottom, right, width: right - left, height: bottom - top };
  }

  get edges(): readonly Path2DEdge[] {
    return effects().edgesOf(effects().asSkiaLists(this[PATH]));
  }

  /** Each subpath, as a path of its own. */
  get contours(): readonly Path2D[] {
    const contours: Path2D[] = [];
    for (const [verb, ...operands] of this.edges) {
      if (verb === "moveTo") contours.push(new Path2D());
      Reflect.apply(Reflect.get(Path2D.prototype, verb), contours.at(-1), operands);
    }
    return contours;
  }

  addPath(path: StandardPath2D, transform?: MatrixLike): void {
    const [other, projection] = [toPath(path), toProjection("addPath", [transform])];
    if (projection.isFinite) addMapped(this[PATH], other, projection);
  }

  conicCurveTo(...values: ConicArguments): void {
    addConic(this[PATH], values);
  }

  contains(x: number, y: number): boolean {
    requireArguments("contains", arguments.length, 2);
    return hitTester().isPointInPath(this, x, y);
  }

  union(other: StandardPath2D): Path2D {
    return combined(this, other, PathOp.Union);
  }

  intersect(other: StandardPath2D): Path2D {
    return combined(this, other, PathOp.Intersect);
  }

  difference(other: StandardPath2D): Path2D {
    return combined(this, other, PathOp.Difference);
  }

  /** The part of the other path that is outside this one. */
  complement(other: StandardPath2D): Path2D {
    return combined(this, other, PathOp.ReverseDifference);
  }

  xor(other: StandardPath2D): Path2D {
    return combined(this, other, PathOp.Xor);
  }

  /** The outline of the area that the path fills by `rule`. The result fills the same by either rule. */
  simplify(rule?: CanvasFillRule): Path2D {
    const isEvenOdd = toEnum(rule, ["nonzero", "evenodd"], "The fill rule", "nonzero") === "evenodd";
    const fillType = isEvenOdd ? FillType.EvenOdd : FillType.Winding;
    return wrapped(operations().simplify({ path: this[PATH], fillType }).path);
  }

  unwind(): Path2D {
    return this.simplify("evenodd");
  }

  round(radius: number): Path2D {
    requireArguments("round", arguments.length, 1);
    return radius > 0 ? wrapped(operations().round(this[PATH], radius)) : new Path2D(this);
  }

  /** By shares of the length. A negative one counts from the end, and one alone keeps that much of the start or end. */
  trim(start: number, end: number, inverted?: boolean): Path2D;
  trim(share: number, inverted?: boolean): Path2D;
  trim(first: number, second?: number | boolean, third?: boolean): Path2D {
    requireArguments("trim", arguments.length, 1);
    if (typeof second !== "number") return first < 0 ? this.trim(first, 1, second) : this.trim(0, first, second);
    const [start, end] = [first, second].map((share) => (share < 0 ? 1 + share : share));
    return wrapped(operations().trim(this[PATH], start, end, Boolean(third)));
  }

  /** As `trim`, by distances. */
  slice(start = 0, end = Infinity, inverted = false): Path2D {
    const { length } = this;
    const [from, to] = [start, end].map((distance) => Math.min(Math.max(distance / length, -1), 1));
    return length > 0 ? this.trim(from, to, inverted) : new Path2D();
  }

  offset(dx: number, dy: number): Path2D {
    return mapped(this, Projection.of(Matrix.IDENTITY.offset(toFinite(dx, "dx"), toFinite(dy, "dy"))));
  }

  transform(...matrix: MatrixArguments): Path2D {
    requireArguments("transform", matrix.length, 1);
    return mapped(this, toProjection("transform", matrix));
  }

  interpolate(other: StandardPath2D, weight: number): Path2D {
    return wrapped(effects().interpolate(this[PATH], toPath(other), toFinite(weight, "The weight")));
  }

  jitter(segmentLength: number, amount: number, seed = 0): Path2D {
    return wrapped(effects().jitter(this[PATH], +segmentLength, toFinite(amount, "The amount"), seed));
  }

  points(step = 1, mode?: "even" | "exact"): readonly [x: number, y: number][] {
    return effects().pointsAlong(this[PATH], +step, toEnum(mode, ["even", "exact"], "The mode", "even"));
  }

  /** A quarter turn to the left of `tangentAt`. */
  normalAt(distance: number): number | null {
    const tangent = this.tangentAt(distance);
    return tangent === null ? null : tangent + (tangent > -Math.PI / 2 ? -0.5 : 1.5) * Math.PI;
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `Path2D { d: '${this.d}' }`;
  }
}
