import type { Matrix } from "./matrix.ts";

/** An upright box that grows to hold what is added. y points down. */
export class Bounds {
  left = Infinity;
  top = Infinity;
  right = -Infinity;
  bottom = -Infinity;

  /** From two opposite corners. */
  static between(x0: number, y0: number, x1: number, y1: number): Bounds {
    const bounds = new Bounds();
    bounds.addPoint(x0, y0);
    bounds.addPoint(x1, y1);
    return bounds;
  }

  static everywhere(): Bounds {
    return Bounds.between(-Infinity, -Infinity, Infinity, Infinity);
  }

  get isEmpty(): boolean {
    return !(this.left < this.right && this.top < this.bottom);
  }

  get corners(): [x: number, y: number][] {
    return [this.left, this.right].flatMap((x) => [this.top, this.bottom].map((y): [number, number] => [x, y]));
  }

  set(left: number, top: number, right: number, bottom: number): this {
    this.left = left;
    this.top = top;
    this.right = right;
    this.bottom = bottom;
    return this;
  }

  clear(): void {
    this.set(Infinity, Infinity, -Infinity, -Infinity);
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

  /** A copy, with each side moved outward. */
  inflated(margin: number): Bounds {
    return new Bounds().set(this.left - margin, this.top - margin, this.right + margin, this.bottom + margin);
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
    for (let corner = 0; corner < 4; corner++) {
      const x = corner & 1 ? this.right : this.left;
      const y = corner & 2 ? this.bottom : this.top;
      mapped.addPoint(transform.mapX(x, y), transform.mapY(x, y));
    }
    return mapped;
  }
}
