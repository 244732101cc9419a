import { Verb } from "../kernel/abi.ts";
import { Bounds } from "./bounds.ts";
import { Matrix } from "./matrix.ts";

/** Lines and moves count 1 point, arcs and quadratic curves 2 a piece, cubic curves 3. */
export const MAX_PATH_POINTS = 2 ** 24;

/** A point takes at most three numbers: its verb, x and y. */
const MAX_LENGTH = 3 * MAX_PATH_POINTS;
const NO_DATA = new Float64Array(0);
/** `clear` lets go of more storage than this, so what a longer path holds is never written over. */
export const KEPT_LENGTH = 2 ** 16;

/** Each copy touches fresh memory, so storage grows fourfold until it has this many numbers. */
const LEAPS_UP_TO = 2 ** 19;

/** A path as it stands: what drawing needs of it. */
export interface PathData {
  /** Each verb, then its operands. Only `walkPath` and the kernel decode it. */
  readonly data: Float64Array;
  /** How much of `data` is in use. */
  readonly length: number;
  /** Holds every point, control points among them. It may be larger than it need be. */
  readonly hull: Bounds;
  /** A path that can be cleared counts the times. Until the next, it only grows. */
  readonly edition?: number;
  /** False only if it is known to be all lines. */
  readonly hasCurves?: boolean;
}

/** Takes a path's segments. Every subpath starts with a move. */
export interface PathVisitor {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  /** A weight of 1 is a parabola, and less is an elliptical arc. */
  conicTo(controlX: number, controlY: number, x: number, y: number, weight: number): void;
  cubicTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void;
  close(): void;
}

/** Visits the segments that start before `until`, and returns where the next starts, which `from` can then be. */
export function walkPath({ data, length }: PathData, visitor: PathVisitor, from = 0, until = length): number {
  let at = from;
  while (at < until) {
    const verb: Verb = data[at++];
    if (verb === Verb.Line) visitor.lineTo(data[at++], data[at++]);
    else if (verb === Verb.Move) visitor.moveTo(data[at++], data[at++]);
    else if (verb === Verb.Conic) visitor.conicTo(data[at++], data[at++], data[at++], data[at++], data[at++]);
    else if (verb === Verb.Cubic)
      visitor.cubicTo(data[at++], data[at++], data[at++], data[at++], data[at++], data[at++]);
    else visitor.close();
  }
  return at;
}

/**
 * Subpaths of lines, conics and cubics, in the layout the kernel reads. Points pass through
 * `transform` as they are added. The methods follow the standard's rules for a missing subpath.
 */
export class Path implements PathData, PathVisitor {
  transform = Matrix.IDENTITY;
  data = NO_DATA;
  length = 0;
  readonly hull = new Bounds();
  edition = 0;
  hasCurves = false;
  /** The last point, after its transform. */
  lastX = 0;
  lastY = 0;
  #startX = 0;
  #startY = 0;
  #lastVerb = Verb.Close;

  get isEmpty(): boolean {
    return this.length === 0;
  }

  clear(): void {
    this.length = 0;
    this.edition++;
    this.hasCurves = false;
    this.hull.clear();
    if (this.data.length > KEPT_LENGTH) this.data = NO_DATA;
  }

  moveTo(x: number, y: number): void {
    this.#moveToMapped(this.transform.mapX(x, y), this.transform.mapY(x, y));
  }

  /** Starts a subpath at the point if there is none. */
  ensureSubpath(x: number, y: number): void {
    if (this.length === 0) this.moveTo(x, y);
  }

  /** Maps have a million of these, mostly before V8 has optimised anything. So the usual case calls nothing. */
  lineTo(x: number, y: number): void {
    const { data, length, transform, hull } = this;
    if (length === 0) this.moveTo(x, y);
    else if (this.#lastVerb === Verb.Close || length + 3 > data.length) {
      this.#setPoint(this.#appendSegment(Verb.Line, 2), x, y);
    } else {
      const isMoved = transform !== Matrix.IDENTITY;
      const toX = isMoved ? transform.a * x + transform.c * y + transform.e : x;
      const toY = isMoved ? transform.b * x + transform.d * y + transform.f : y;
      data[length] = this.#lastVerb = Verb.Line;
      data[length + 1] = this.lastX = toX;
      data[length + 2] = this.lastY = toY;
      this.length = length + 3;
      if (!(toX >= hull.left && toX <= hull.right && toY >= hull.top && toY <= hull.bottom)) hull.addPoint(toX, toY);
    }
  }

  quadraticTo(controlX: number, controlY: number, x: number, y: number): void {
    this.conicTo(controlX, controlY, x, y, 1);
  }

  /** With the cosine of half its angle as `weight`, a conic is an exact elliptical arc. */
  conicTo(controlX: number, controlY: number, x: number, y: number, weight: number): void {
    this.ensureSubpath(controlX, controlY);
    this.hasCurves = true;
    const at = this.#appendSegment(Verb.Conic, 5);
    this.#setPoint(at, controlX, controlY);
    this.#setPoint(at + 2, x, y);
    this.data[at + 4] = weight;
  }

  cubicTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.ensureSubpath(x1, y1);
    this.hasCurves = true;
    const at = this.#appendSegment(Verb.Cubic, 6);
    this.#setPoint(at, x1, y1);
    this.#setPoint(at + 2, x2, y2);
    this.#setPoint(at + 4, x, y);
  }

  close(): void {
    if (this.length === 0 || this.#lastVerb === Verb.Close) return;
    this.#append(Verb.Close, 0);
    this.lastX = this.#startX;
    this.lastY = this.#startY;
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.moveTo(x, y);
    this.lineTo(x + width, y);
    this.lineTo(x + width, y + height);
    this.lineTo(x, y + height);
    this.close();
  }

  /** Appends the subpaths of `other`, which may be this path, through `transform` alone. */
  addPath(other: PathData, transform: Matrix): void {
    if (transform === Matrix.IDENTITY && other instanceof Path && other !== this) {
      this.#addUnmoved(other);
      return;
    }
    const own = this.transform;
    const source = other === this ? copyOfPath(this) : other;
    this.transform = transform;
    try {
      walkPath(source, this);
    } finally {
      this.transform = own;
    }
  }

  #addUnmoved(other: Path): void {
    if (other.length === 0) return;
    // It starts with a move, which replaces any that this path ends with.
    this.#moveToMapped(other.data[1], other.data[2]);
    const at = this.length - 3;
    if (at + other.length > this.data.length) this.#grow(at + other.length);
    this.length = at + other.length;
    this.data.set(other.data.subarray(0, other.length), at);
    this.hull.addPoint(other.hull.left, other.hull.top);
    this.hull.addPoint(other.hull.right, other.hull.bottom);
    this.hasCurves ||= other.hasCurves;
    this.lastX = other.lastX;
    this.lastY = other.lastY;
    this.#startX = other.#startX;
    this.#startY = other.#startY;
    this.#lastVerb = other.#lastVerb;
  }

  #moveToMapped(x: number, y: number): void {
    // A subpath of one point draws nothing, so the next replaces it.
    const at = this.length > 0 && this.#lastVerb === Verb.Move ? this.length - 2 : this.#append(Verb.Move, 2);
    this.data[at] = this.lastX = this.#startX = x;
    this.data[at + 1] = this.lastY = this.#startY = y;
    this.hull.addPoint(x, y);
  }

  /** After a close, the next subpath starts where the closed one did. */
  #appendSegment(verb: Verb, operands: number): number {
    if (this.#lastVerb === Verb.Close) this.#moveToMapped(this.#startX, this.#startY);
    return this.#append(verb, operands);
  }

  /** Returns where the operands go. */
  #append(verb: Verb, operands: number): number {
    const at = this.length;
    const end = at + 1 + operands;
    if (end > this.data.length) this.#grow(end);
    this.data[at] = this.#lastVerb = verb;
    this.length = end;
    return at + 1;
  }

  #grow(length: number): void {
    if (length > MAX_LENGTH) throw new RangeError(`A path is limited to ${MAX_PATH_POINTS} points`);
    const data = new Float64Array(Math.min(Math.max(length < LEAPS_UP_TO ? 4 * length : 2 * length, 64), MAX_LENGTH));
    data.set(this.data);
    this.data = data;
  }

  #setPoint(at: number, x: number, y: number): void {
    const { data, transform, hull } = this;
    const toX = transform.a * x + transform.c * y + transform.e;
    const toY = transform.b * x + transform.d * y + transform.f;
    data[at] = this.lastX = toX;
    data[at + 1] = this.lastY = toY;
    if (!(toX >= hull.left && toX <= hull.right && toY >= hull.top && toY <= hull.bottom)) hull.addPoint(toX, toY);
  }
}

export function copyOfPath({ data, length, hull }: PathData): PathData {
  return { data: data.slice(0, length), length, hull: hull.inflated(0) };
}

/** The path's edges, if it is one rectangle along the axes. */
export function uprightRectangleOf({ data, length }: PathData): Bounds | null {
  const isFourPoints = length === 12 || (data[12] === Verb.Close && (length === 13 || length === 16));
  if (!isFourPoints || data[3] !== Verb.Line || data[6] !== Verb.Line || data[9] !== Verb.Line) return null;
  const startsLevel = data[2] === data[5] && data[4] === data[7] && data[8] === data[11] && data[10] === data[1];
  const startsUpright = data[1] === data[4] && data[5] === data[8] && data[7] === data[10] && data[11] === data[2];
  return startsLevel || startsUpright ? Bounds.between(data[1], data[2], data[7], data[8]) : null;
}
