import { Verb } from "../kernel/abi.ts";
import { Matrix } from "./matrix.ts";

/** Lines and moves count 1 point, arcs and quadratic curves 2 a piece, cubic curves 3. */
export const MAX_PATH_POINTS = 2 ** 24;

/** A point takes at most three numbers: its verb, x and y. */
const MAX_LENGTH = 3 * MAX_PATH_POINTS;
const NO_DATA = new Float64Array(0);
/** `clear` lets go of more storage than this. */
const KEPT_LENGTH = 2 ** 16;

/**
 * Subpaths of lines, conics and cubics, in the layout the kernel reads. Points pass through
 * `transform` as they are added. The methods follow the standard's rules for a missing subpath.
 */
export class Path {
  transform = Matrix.IDENTITY;
  data = NO_DATA;
  /** How much of `data` is in use. */
  length = 0;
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
    if (this.data.length > KEPT_LENGTH) this.data = NO_DATA;
  }

  moveTo(x: number, y: number): void {
    this.#moveToMapped(this.transform.mapX(x, y), this.transform.mapY(x, y));
  }

  /** Starts a subpath at the point if there is none. */
  ensureSubpath(x: number, y: number): void {
    if (this.length === 0) this.moveTo(x, y);
  }

  lineTo(x: number, y: number): void {
    if (this.length === 0) this.moveTo(x, y);
    else this.#setEnd(this.#appendSegment(Verb.Line, 2), x, y);
  }

  quadraticTo(controlX: number, controlY: number, x: number, y: number): void {
    this.conicTo(controlX, controlY, x, y, 1);
  }

  /** With the cosine of half its angle as `weight`, a conic is an exact elliptical arc. */
  conicTo(controlX: number, controlY: number, x: number, y: number, weight: number): void {
    this.ensureSubpath(controlX, controlY);
    const at = this.#appendSegment(Verb.Conic, 5);
    this.#setPoint(at, controlX, controlY);
    this.#setEnd(at + 2, x, y);
    this.data[at + 4] = weight;
  }

  cubicTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.ensureSubpath(x1, y1);
    const at = this.#appendSegment(Verb.Cubic, 6);
    this.#setPoint(at, x1, y1);
    this.#setPoint(at + 2, x2, y2);
    this.#setEnd(at + 4, x, y);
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
  addPath(other: Path, transform: Matrix): void {
    const { data, length } = other;
    const own = this.transform;
    const source = other === this ? data.slice(0, length) : data;
    this.transform = transform;
    try {
      for (let at = 0; at < length; ) at = this.#addVerb(source, at);
    } finally {
      this.transform = own;
    }
  }

  #addVerb(data: Float64Array, at: number): number {
    switch (data[at]) {
      case Verb.Move:
        this.moveTo(data[at + 1], data[at + 2]);
        return at + 3;
      case Verb.Line:
        this.lineTo(data[at + 1], data[at + 2]);
        return at + 3;
      case Verb.Conic:
        this.conicTo(data[at + 1], data[at + 2], data[at + 3], data[at + 4], data[at + 5]);
        return at + 6;
      case Verb.Cubic:
        this.cubicTo(data[at + 1], data[at + 2], data[at + 3], data[at + 4], data[at + 5], data[at + 6]);
        return at + 7;
      default:
        this.close();
        return at + 1;
    }
  }

  #moveToMapped(x: number, y: number): void {
    // A subpath of one point draws nothing, so the next replaces it.
    const at = this.length > 0 && this.#lastVerb === Verb.Move ? this.length - 2 : this.#append(Verb.Move, 2);
    this.data[at] = this.lastX = this.#startX = x;
    this.data[at + 1] = this.lastY = this.#startY = y;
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
    const data = new Float64Array(Math.min(Math.max(2 * length, 64), MAX_LENGTH));
    data.set(this.data);
    this.data = data;
  }

  #setPoint(at: number, x: number, y: number): void {
    this.data[at] = this.transform.mapX(x, y);
    this.data[at + 1] = this.transform.mapY(x, y);
  }

  #setEnd(at: number, x: number, y: number): void {
    this.data[at] = this.lastX = this.transform.mapX(x, y);
    this.data[at + 1] = this.lastY = this.transform.mapY(x, y);
  }
}

export type PathData = Pick<Path, "data" | "length">;

/** Whether the path is one rectangle along the axes, with opposite corners at its first and third points. */
export function isUprightRectangle({ data, length }: PathData): boolean {
  const isFourPoints = length === 12 || (data[12] === Verb.Close && (length === 13 || length === 16));
  if (!isFourPoints || data[3] !== Verb.Line || data[6] !== Verb.Line || data[9] !== Verb.Line) return false;
  const startsLevel = data[2] === data[5] && data[4] === data[7] && data[8] === data[11] && data[10] === data[1];
  return startsLevel || (data[1] === data[4] && data[5] === data[8] && data[7] === data[10] && data[11] === data[2]);
}
