import { PATH } from "../../api/canvas-path.ts";
import { type DOMMatrix2DInit, toMatrix } from "../../api/geometry/matrix-init.ts";
import { newPathFrom, Path2D as StandardPath2D, toPath } from "../../api/path2d.ts";
import { defineInterface } from "../../api/webidl.ts";
import { Path } from "../../geometry/path.ts";
import { once } from "../../support/once.ts";
import { unsupported } from "./lacking.ts";
import { FillType } from "./napi.ts";
import type { Edges } from "./path-queries.ts";

const queries = once(() => require("./path-queries.ts") as typeof import("./path-queries.ts"));
const fillTypes = new WeakMap<object, FillType>();

const noBooleans = (method: string): Error => unsupported(`Path2D.${method}, like every path boolean operation,`);

export interface Path2D extends StandardPath2D {}

/** The standard's Path2D, with the methods that @napi-rs/canvas adds. */
export class Path2D {
  static {
    defineInterface(Path2D, "Path2D", [StandardPath2D]);
  }

  /** An empty path, a copy of another, or SVG path data up to its first error. */
  constructor(path: StandardPath2D | string | undefined = undefined) {
    this[PATH] = newPathFrom(path);
  }

  /** Arcs come out as quadratic curves, within 0.002% of their radius. */
  toSVGString(): string {
    return queries().toSvgData(this[PATH]);
  }

  /** Of all the points, control points among them. */
  getBounds(): Edges {
    return queries().looseBounds(this[PATH]);
  }

  computeTightBounds(): Edges {
    return queries().tightBounds(this[PATH]);
  }

  /** Changes this path. */
  transform(transform: DOMMatrix2DInit): this {
    const matrix = toMatrix(transform);
    if (!matrix.isFinite) return this;
    const mapped = new Path();
    mapped.addPath(this[PATH], matrix);
    this[PATH] = mapped;
    return this;
  }

  equals(path: StandardPath2D): boolean {
    const [own, other] = [this[PATH], toPath(path)];
    return (
      (fillTypes.get(path) ?? FillType.Winding) === this.getFillType() &&
      own.length === other.length &&
      own.data.subarray(0, own.length).every((value, i) => value === other.data[i])
    );
  }

  getFillType(): FillType {
    return fillTypes.get(this) ?? FillType.Winding;
  }

  getFillTypeString(): string {
    return this.getFillType() === FillType.EvenOdd ? "evenodd" : "nonzero";
  }

  /** As in @napi-rs/canvas, `fill` and `clip` go by their own argument and not by this. */
  setFillType(type: FillType): void {
    fillTypes.set(this, type);
  }

  op(_path: StandardPath2D, _operation: number): never {
    throw noBooleans("op");
  }

  simplify(): never {
    throw noBooleans("simplify");
  }

  asWinding(): never {
    throw noBooleans("asWinding");
  }

  stroke(_options?: object): never {
    throw unsupported("Path2D.stroke");
  }

  trim(_start: number, _end: number, _isComplement?: boolean): never {
    throw unsupported("Path2D.trim");
  }

  dash(_on: number, _off: number, _phase: number): never {
    throw unsupported("Path2D.dash");
  }

  round(_radius: number): never {
    throw unsupported("Path2D.round");
  }
}
