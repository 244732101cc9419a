import type { Matrix } from "../../geometry/matrix.ts";
import type { Path } from "../../geometry/path.ts";
import { Verb } from "../../kernel/abi.ts";

/** An upright box that grows to hold what is added. y points down. */
export class Bounds {
  left = Infinity;
  top = Infinity;
  right = -Infinity;
  bottom = -Infinity;

  /** Of the path's points, control points among them. */
  static of(path: Path): Bounds {
    const bounds = new Bounds();
    for (const contour of contoursOf(path)) for (const at of contour) bounds.addPoint(path.data[at], path.data[at + 1]);
    return bounds;
  }

  get isEmpty(): boolean {
    return !(this.left < this.right && this.top < this.bottom);
  }

  get corners(): [x: number, y: number][] {
    return [this.left, this.right].flatMap((x) => [this.top, this.bottom].map((y): [number, number] => [x, y]));
  }

  addPoint(x: number, y: number): void {
    this.left = Math.min(this.left, x);
    this.top = Math.min(this.top, y);
    this.right = Math.max(this.right, x);
    this.bottom = Math.max(this.bottom, y);
  }

  /** Adds `other` moved by (x, y). */
  add(other: Bounds, x = 0, y = 0): void {
    if (other.isEmpty) return;
    this.addPoint(other.left + x, other.top + y);
    this.addPoint(other.right + x, other.bottom + y);
  }

  intersection(other: Bounds): Bounds {
    const shared = new Bounds();
    shared.left = Math.max(this.left, other.left);
    shared.top = Math.max(this.top, other.top);
    shared.right = Math.min(this.right, other.right);
    shared.bottom = Math.min(this.bottom, other.bottom);
    return shared;
  }

  through(transform: Matrix): Bounds {
    const mapped = new Bounds();
    for (const [x, y] of this.corners) mapped.addPoint(transform.mapX(x, y), transform.mapY(x, y));
    return mapped;
  }
}

const POINTS_PER_VERB = { [Verb.Move]: 1, [Verb.Line]: 1, [Verb.Conic]: 2, [Verb.Cubic]: 3, [Verb.Close]: 0 };

/** For each subpath, where its points lie in the path's data. */
export function contoursOf({ data, length }: Path): number[][] {
  const contours: number[][] = [];
  for (let at = 0; at < length; ) {
    const verb: Verb = data[at++];
    if (verb === Verb.Move) contours.push([]);
    for (let i = 0; i < POINTS_PER_VERB[verb]; i++, at += 2) contours[contours.length - 1].push(at);
    if (verb === Verb.Conic) at++;
  }
  return contours;
}
