import type { Matrix } from "../geometry/matrix.ts";
import { Path, type PathData, uprightRectangleOf } from "../geometry/path.ts";
import { Rule } from "../kernel/abi.ts";
import type { FillRule } from "../list/style.ts";
import { type Box, boxWithin } from "./box.ts";
import { currentKernel } from "./working-set.ts";

/** Something that covers pixels. */
export interface Shape {
  /** Makes this the kernel's shape, moved by (dx, dy). Returns the pixels of `view` that it may cover. */
  prepare(view: Box, dx: number, dy: number): Box | null;
  /** Paints the prepared shape, once, in a part of the box that `prepare` gave. */
  paint(box: Box, part: Box): void;
}

/** Below this many numbers a loop beats making a view to copy. */
const SHORT_PATH = 96;

/** A path that the kernel turns into an outline. */
export abstract class OutlinedPath implements Shape {
  declare readonly path: PathData;
  declare readonly toDevice: Matrix;
  declare readonly rule: Rule;
  declare readonly antialias: boolean;

  constructor(path: PathData, toDevice: Matrix, rule: Rule, antialias: boolean) {
    this.path = path;
    this.toDevice = toDevice;
    this.rule = rule;
    this.antialias = antialias;
  }

  protected abstract outline(start: number, end: number): boolean;

  /** Has the kernel outline the path, finely within `view`. Returns whether there is anything to fill. */
  trace(view: Box, dx: number, dy: number): boolean {
    const kernel = currentKernel();
    const { data, length } = this.path;
    const start = kernel.reserveInput(length * 8);
    const { doubles } = kernel.heap;
    const first = start >>> 3;
    if (length > SHORT_PATH) doubles.set(data.subarray(0, length), first);
    else for (let i = 0; i < length; i++) doubles[first + i] = data[i];
    const { a, b, c, d, e, f } = this.toDevice;
    kernel.exports.setPathTransform(a, b, c, d, e + dx, f + dy);
    kernel.exports.setView(view.left, view.top, view.right, view.bottom);
    return this.outline(start, start + length * 8);
  }

  prepare(view: Box, dx: number, dy: number): Box | null {
    if (!this.trace(view, dx, dy)) return null;
    const kernel = currentKernel();
    const bounds = kernel.heap.doubles;
    const at = kernel.boundsIndex;
    return boxWithin(view, bounds[at], bounds[at + 1], bounds[at + 2], bounds[at + 3]);
  }

  paint(box: Box, { left, top, right, bottom }: Box): void {
    currentKernel().exports.paintOutline(this.rule, +this.antialias, box.top, box.bottom, left, top, right, bottom);
  }
}

export class FilledPath extends OutlinedPath {
  constructor(path: PathData, toDevice: Matrix, rule: FillRule, antialias: boolean) {
    super(path, toDevice, rule === "evenodd" ? Rule.EvenOdd : Rule.NonZero, antialias);
  }

  protected outline(start: number, end: number): boolean {
    return currentKernel().exports.outlineFill(start, end) !== 0;
  }
}

/** An upright rectangle in device space. */
export class UprightRectangle implements Shape {
  declare readonly left: number;
  declare readonly top: number;
  declare readonly right: number;
  declare readonly bottom: number;

  constructor(left: number, top: number, right: number, bottom: number) {
    this.left = left;
    this.top = top;
    this.right = right;
    this.bottom = bottom;
  }

  static of(box: Box): UprightRectangle {
    return new UprightRectangle(box.left, box.top, box.right, box.bottom);
  }

  /** From two opposite corners, through a transform that keeps the axes. */
  static between(x0: number, y0: number, x1: number, y1: number, toDevice: Matrix): UprightRectangle {
    const fromX = toDevice.mapX(x0, y0);
    const fromY = toDevice.mapY(x0, y0);
    const toX = toDevice.mapX(x1, y1);
    const toY = toDevice.mapY(x1, y1);
    return new UprightRectangle(Math.min(fromX, toX), Math.min(fromY, toY), Math.max(fromX, toX), Math.max(fromY, toY));
  }

  /** With hard edges: the pixels whose centres it holds. A side under `leastSide` keeps its soft edges. */
  snapped(leastSide = 0): UprightRectangle {
    const { left, top, right, bottom } = this;
    const snapX = right - left >= leastSide ? Math.round : Number;
    const snapY = bottom - top >= leastSide ? Math.round : Number;
    return new UprightRectangle(snapX(left), snapY(top), snapX(right), snapY(bottom));
  }

  /** Every pixel that it touches. */
  enclosing(): UprightRectangle {
    const { left, top, right, bottom } = this;
    return new UprightRectangle(Math.floor(left), Math.floor(top), Math.ceil(right), Math.ceil(bottom));
  }

  prepare(view: Box, dx: number, dy: number): Box | null {
    const left = this.left + dx;
    const top = this.top + dy;
    const right = this.right + dx;
    const bottom = this.bottom + dy;
    currentKernel().exports.setRectangle(left, top, right, bottom);
    return boxWithin(view, left, top, right, bottom);
  }

  paint(_box: Box, part: Box): void {
    currentKernel().exports.paintRectangle(part.left, part.top, part.right, part.bottom);
  }
}

const rectanglePath = new Path();
const FARTHEST = Number.MAX_VALUE;

/** The shape is good until the next call. */
export function rectangleShape(
  x: number,
  y: number,
  width: number,
  height: number,
  toDevice: Matrix,
  antialias: boolean,
): Shape {
  if (toDevice.keepsAxes) {
    // Held finite, since 0 × ∞ in the transform would lose the other axis.
    const right = Math.max(-FARTHEST, Math.min(x + width, FARTHEST));
    const bottom = Math.max(-FARTHEST, Math.min(y + height, FARTHEST));
    const rectangle = UprightRectangle.between(x, y, right, bottom, toDevice);
    return antialias ? rectangle : rectangle.snapped();
  }
  rectanglePath.clear();
  rectanglePath.rect(x, y, width, height);
  return new FilledPath(rectanglePath, toDevice, "nonzero", antialias);
}

/** The inside of a path, as a rectangle where it is one. */
export function fillShape(path: PathData, toDevice: Matrix, rule: FillRule, antialias: boolean): Shape {
  const edges = toDevice.keepsAxes && uprightRectangleOf(path);
  if (!edges) return new FilledPath(path, toDevice, rule, antialias);
  const rectangle = UprightRectangle.between(edges.left, edges.top, edges.right, edges.bottom, toDevice);
  return antialias ? rectangle : rectangle.snapped();
}
