import { PATH } from "../../api/canvas-path.ts";
import { type DOMMatrix2DInit, toMatrix } from "../../api/geometry/matrix-init.ts";
import { newPathFrom, Path2D as StandardPath2D, toPath, usePathClass } from "../../api/path2d.ts";
import { defineInterface } from "../../api/webidl.ts";
import { outlines } from "../../geometry/operations/outlines.ts";
import { Path } from "../../geometry/path.ts";
import { once } from "../../support/once.ts";
import { FillType, type PathOp } from "./napi.ts";
import type { FilledPath, StrokeOptions } from "./path-operations.ts";
import type { Edges } from "./path-queries.ts";

const queries = once(() => require("./path-queries.ts") as typeof import("./path-queries.ts"));
const operations = once(() => require("./path-operations.ts") as typeof import("./path-operations.ts"));
const fillTypes = new WeakMap<object, FillType>();

function filled(path: StandardPath2D): FilledPath {
  return { path: toPath(path), fillType: fillTypes.get(path) ?? FillType.Winding };
}

function become<Own extends Path2D>(own: Own, { path, fillType }: FilledPath): Own {
  own[PATH] = path;
  fillTypes.set(own, fillType);
  return own;
}

export interface Path2D extends StandardPath2D {}

/** The standard's Path2D, with the methods that @napi-rs/canvas adds. */
export class Path2D {
  static {
    defineInterface(Path2D, "Path2D", [StandardPath2D]);
    usePathClass(Path2D);
  }

  /** An empty path, a copy of another, or SVG path data up to its first error. */
  constructor(path: StandardPath2D | string | undefined = undefined) {
    this[PATH] = newPathFrom(path);
    const fillType = fillTypes.get(path as object);
    if (fillType === undefined) return;
    fillTypes.set(this, fillType);
    const placements = outlines.get(toPath(path));
    if (placements) outlines.set(this[PATH], placements);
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
      filled(path).fillType === this.getFillType() &&
      own.length === other.length &&
      own.data.subarray(0, own.length).every((value, i) => value === other.data[i])
    );
  }

  getFillType(): FillType {
    return filled(this).fillType;
  }

  getFillTypeString(): string {
    return this.getFillType() === FillType.EvenOdd ? "evenodd" : "nonzero";
  }

  /** As in @napi-rs/canvas, `fill` and `clip` go by their own argument and not by this. */
  setFillType(type: FillType): void {
    fillTypes.set(this, type);
  }

  /** Like the operations below, this changes the path and returns it. Each path is read by its own fill type. */
  op(path: StandardPath2D, operation: PathOp): this {
    return become(this, operations().op(filled(this), filled(path), operation));
  }

  /** The outline of the area that the path fills, with no overlaps. It fills the same by either rule. */
  simplify(): this {
    return become(this, operations().simplify(filled(this)));
  }

  /** The same area by the nonzero rule. */
  asWinding(): this {
    const type = this.getFillType();
    return type === FillType.Winding || type === FillType.InverseWinding ? this : this.simplify();
  }

  /** The area that a stroke of the path covers, by the nonzero rule. */
  stroke(options?: StrokeOptions | null): this {
    return become(this, { path: operations().stroke(this[PATH], options ?? {}), fillType: FillType.Winding });
  }

  /** Keeps the part between two shares of the length, or all but that part. */
  trim(start: number, end: number, isComplement: boolean = false): this {
    this[PATH] = operations().trim(this[PATH], start, end, isComplement);
    return this;
  }

  dash(on: number, off: number, phase: number = 0): this {
    this[PATH] = operations().dash(this[PATH], on, off, phase);
    return this;
  }

  /** Rounds each corner, from `radius` before it to as far after. */
  round(radius: number): this {
    this[PATH] = operations().round(this[PATH], radius);
    return this;
  }
}
