import type { Matrix } from "../geometry/matrix.ts";
import type { PathData } from "../geometry/path.ts";
import { LONG_PATH, Rule } from "../kernel/abi.ts";
import { outlineReach } from "../list/extent.ts";
import type { FillRule } from "../list/style.ts";
import { type Box, boxWithin, intersect } from "./box.ts";
import type { Shape } from "./shape.ts";
import { currentKernel } from "./working-set.ts";

/** Below this many numbers a loop beats making a view to copy. */
const SHORT_PATH = 96;
/** Slabs lie at fixed rows, so the pixels never depend on the threads. */
const SLAB_ROWS = 64;

let shapeCount = 0;

/** A path that the kernel turns into an outline. */
export abstract class OutlinedPath implements Shape {
  declare readonly path: PathData;
  declare readonly toDevice: Matrix;
  declare readonly rule: Rule;
  declare readonly antialias: boolean;
  declare readonly isReference: boolean;
  /** Where `prepare` has moved a path that is drawn in slabs, or else null. */
  declare private slabbed: Matrix | null;
  /** Tells this shape from others to the kernel, which must not keep its path alive. */
  declare private readonly token: number;

  constructor(path: PathData, toDevice: Matrix, rule: Rule, antialias: boolean, isReference: boolean) {
    this.path = path;
    this.toDevice = toDevice;
    this.rule = rule;
    this.antialias = antialias;
    this.isReference = isReference;
    this.slabbed = null;
    this.token = ++shapeCount;
  }

  protected abstract outline(start: number, end: number): boolean;

  /** How far from the path its outline can be. Infinity if no part of the path can be left out. */
  protected abstract reach(): number;

  /** Has the kernel outline the path, finely within `view`. Returns whether there is anything to fill. */
  trace(view: Box, dx: number, dy: number): boolean {
    const start = this.load(this.toDevice, dx, dy);
    currentKernel().exports.setView(view.left, view.top, view.right, view.bottom);
    return this.outline(start, start + 8 * this.path.length);
  }

  prepare(view: Box, dx: number, dy: number): Box | null {
    // At the reference precision a shape may be refused, which must come before any pixel changes.
    if (this.path.length >= LONG_PATH && !this.isReference) {
      const toDevice = this.toDevice.offset(dx, dy);
      const { left, top, right, bottom } = this.path.hull.through(toDevice).inflated(this.reach());
      this.slabbed = Number.isFinite(right - left + bottom - top) ? toDevice : null;
      if (this.slabbed) return boxWithin(view, left, top, right, bottom);
    }
    return this.trace(view, dx, dy) ? outlineWithin(view) : null;
  }

  paint(box: Box, part: Box): void {
    if (!this.slabbed) {
      this.paintOutline(box, part);
      return;
    }
    const { exports } = currentKernel();
    const margin = this.reach();
    const start = this.load(this.slabbed, 0, 0);
    const end = start + 8 * this.path.length;
    exports.indexPath(start, end);
    for (let y = part.top & -SLAB_ROWS; y < part.bottom; y += SLAB_ROWS) {
      const slab = boxWithin(box, box.left, y, box.right, y + SLAB_ROWS) as Box;
      exports.setView(slab.left, slab.top, slab.right, slab.bottom);
      const croppedEnd = exports.cropPath(start, end, slab.top - margin, slab.bottom + margin) >>> 0;
      const inked = this.outline(end, croppedEnd) ? outlineWithin(slab) : null;
      const shown = inked && intersect(inked, part);
      if (shown) this.paintOutline(inked, shown);
    }
  }

  /** Gives the kernel the path and its transform, and returns where the path starts. A long one has as much room after it. */
  protected load({ a, b, c, d, e, f }: Matrix, dx: number, dy: number): number {
    const kernel = currentKernel();
    const { data, length } = this.path;
    kernel.exports.setPathTransform(a, b, c, d, e + dx, f + dy);
    kernel.exports.setPrecision(+this.isReference);
    if (kernel.inputOwner === this.token) return kernel.inputAddress;
    const start = kernel.reserveInput(length * (length < LONG_PATH ? 8 : 16));
    const { doubles } = kernel.heap;
    const first = start >>> 3;
    if (length > SHORT_PATH) doubles.set(data.subarray(0, length), first);
    else for (let i = 0; i < length; i++) doubles[first + i] = data[i];
    kernel.inputOwner = this.token;
    return start;
  }

  private paintOutline(box: Box, { left, top, right, bottom }: Box): void {
    currentKernel().exports.paintOutline(this.rule, +this.antialias, box.top, box.bottom, left, top, right, bottom);
  }
}

/** The pixels of `view` within the bounds of the kernel's outline. */
export function outlineWithin(view: Box): Box | null {
  const kernel = currentKernel();
  const bounds = kernel.heap.doubles;
  const at = kernel.boundsIndex;
  return boxWithin(view, bounds[at], bounds[at + 1], bounds[at + 2], bounds[at + 3]);
}

export class FilledPath extends OutlinedPath {
  constructor(path: PathData, toDevice: Matrix, rule: FillRule, antialias: boolean, isReference = false) {
    super(path, toDevice, rule === "evenodd" ? Rule.EvenOdd : Rule.NonZero, antialias, isReference);
  }

  protected outline(start: number, end: number): boolean {
    return currentKernel().exports.outlineFill(start, end) !== 0;
  }

  protected reach(): number {
    return outlineReach(null, this.toDevice);
  }
}
