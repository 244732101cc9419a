import type { Matrix } from "../geometry/matrix.ts";
import { Path, type PathData, uprightRectangleOf } from "../geometry/path.ts";
import type { FillRule } from "../list/style.ts";
import { type Box, boxWithin } from "./box.ts";
import { FilledPath } from "./outlined-path.ts";
import { currentKernel } from "./working-set.ts";

/** Something that covers pixels. */
export interface Shape {
  /** Makes this the kernel's shape, moved by (dx, dy). Returns the pixels of `view` that it may cover. */
  prepare(view: Box, dx: number, dy: number): Box | null;
  /** Paints the prepared shape, once, in a part of the box that `prepare` gave. */
  paint(box: Box, part: Box): void;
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
export function fillShape(
  path: PathData,
  toDevice: Matrix,
  rule: FillRule,
  antialias: boolean,
  isReference = false,
): Shape {
  const edges = toDevice.keepsAxes && uprightRectangleOf(path);
  if (!edges) return new FilledPath(path, toDevice, rule, antialias, isReference);
  const rectangle = UprightRectangle.between(edges.left, edges.top, edges.right, edges.bottom, toDevice);
  return antialias ? rectangle : rectangle.snapped();
}
