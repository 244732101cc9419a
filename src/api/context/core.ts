import { Matrix } from "../../geometry/matrix.ts";
import { Path } from "../../geometry/path.ts";
import type { Backend } from "../../list/backend.ts";
import type { Backing } from "../backing.ts";
import { DrawingState } from "./drawing-state.ts";
import { BLACK_INK } from "./ink.ts";
import { type ContextAttributes, formatFor } from "./settings.ts";

/** The slot in which a context keeps its ContextCore. */
export const CORE = Symbol("core");

export const MAX_SAVE_DEPTH = 500_000;
/** States above the top of the stack are kept for reuse, up to this many. */
const SPARE_STATES = 16;

/** What the mixins of a context share. */
export class ContextCore {
  readonly canvas: object;
  readonly backing: Backing;
  readonly attributes: ContextAttributes;
  /** The current path, in device space. */
  readonly path = new Path();
  /** Read it only after converting every argument: a `valueOf` can save, restore or resize. */
  state = new DrawingState();
  depth = 0;
  private stack = [this.state];

  constructor(canvas: object, backing: Backing, attributes: ContextAttributes) {
    backing.setFormat(formatFor(attributes));
    this.canvas = canvas;
    this.backing = backing;
    this.attributes = attributes;
  }

  get backend(): Backend {
    return this.backing.backend;
  }

  setTransform(transform: Matrix): void {
    const { a, b, c, d, e, f } = transform;
    // Paths and lists do less for this one, which they know by its identity.
    const isIdentity = a === 1 && b === 0 && c === 0 && d === 1 && e === 0 && f === 0;
    this.state.transform = this.path.transform = isIdentity ? Matrix.IDENTITY : transform;
  }

  /** Makes a copy of the state the current one. */
  push(): void {
    const { stack, depth } = this;
    if (depth === MAX_SAVE_DEPTH) throw new RangeError(`save() can be nested at most ${MAX_SAVE_DEPTH} deep`);
    if (depth + 1 === stack.length) stack.push(new DrawingState());
    const copy = stack[depth + 1];
    copy.copyFrom(this.state);
    copy.isLayer = false;
    this.state = copy;
    this.depth = depth + 1;
  }

  pop(): void {
    const { stack, state } = this;
    // A spare state must not keep a clip's path or a pattern's pixels alive.
    state.clip = null;
    state.fill = state.stroke = BLACK_INK;
    this.state = stack[--this.depth];
    this.path.transform = this.state.transform;
    if (stack.length > this.depth + SPARE_STATES) stack.pop();
  }

  resetState(): void {
    this.state = new DrawingState();
    this.stack = [this.state];
    this.depth = 0;
    this.path.clear();
    this.path.transform = this.state.transform;
  }
}

/** The base of each mixin. Its members are copied onto both contexts' prototypes. */
export abstract class ContextMixin {
  /** @internal */
  declare readonly [CORE]: ContextCore;
}
