import { Limit, MAX_OUTLINE_POINTS } from "../abi";
import { refuse } from "../host";
import { staticRecord } from "../record";
import { Scratch } from "../scratch";
import { POINT_BYTES, Point, subtract } from "./point";

/** Closed contours of straight edges, in device space. */
@unmanaged
export class Polygon {
  // Two `Scratch` records, inline.
  pointScratch: u64;
  endScratch: u64;
  /** Bytes of points so far. */
  size: usize;
  contourCount: i32;
  /** Where the contour that is still open began. */
  private openAt: usize;

  // @inline
  get points(): usize {
    return changetype<Scratch>(this).start;
  }

  /** The address just past the last point of a contour. */
  // @inline
  contourEnd(contour: i32): usize {
    return this.points + load<usize>(changetype<Scratch>(changetype<usize>(this) + 8).start + (contour << 2));
  }

  // @inline
  clear(): void {
    this.size = 0;
    this.contourCount = 0;
    this.openAt = 0;
  }

  /** Adds room for `count` points and returns the address of the first. */
  // @inline
  extend(count: i32): usize {
    const at = this.size;
    const size = at + count * POINT_BYTES;
    if (size > changetype<Scratch>(this).capacity) this.grow(size);
    this.size = size;
    return this.points + at;
  }

  // @inline
  add(p: Point): void {
    v128.store(this.extend(1), p);
  }

  // @inline
  replaceLast(p: Point): void {
    v128.store(this.points + this.size - POINT_BYTES, p);
  }

  addReversed(other: Polygon): void {
    let to = this.extend(i32(other.size / POINT_BYTES));
    for (let from = other.points + other.size; from > other.points; to += POINT_BYTES) {
      from -= POINT_BYTES;
      v128.store(to, v128.load(from));
    }
  }

  /** Ends the open contour, and forgets it if it is a single point. */
  close(): void {
    if (this.size <= this.openAt + POINT_BYTES) {
      this.size = this.openAt;
      return;
    }
    const ends = changetype<Scratch>(changetype<usize>(this) + 8).reserve((this.contourCount + 1) << 2);
    store<usize>(ends + (this.contourCount++ << 2), this.size);
    this.openAt = this.size;
  }

  private grow(size: usize): void {
    if (size > usize(MAX_OUTLINE_POINTS * POINT_BYTES)) refuse(Limit.OutlinePoints);
    changetype<Scratch>(this).reserve(size);
  }
}

/** What the current draw fills. */
export const outline = staticRecord<Polygon>();

/** The outline's least x and y, then its greatest. */
export const outlineBounds = memory.data(32, 16);

/** Returns whether the outline has anything in it, all finite. */
export function measureOutline(): bool {
  let least = f64x2.splat(Infinity);
  let most = f64x2.splat(-Infinity);
  let invalid = i64x2.splat(0);
  for (let at = outline.points, end = at + outline.size; at < end; at += POINT_BYTES) {
    const p = v128.load(at);
    least = f64x2.pmin(least, p);
    most = f64x2.pmax(most, p);
    invalid = v128.or(invalid, subtract(p, p));
  }
  v128.store(outlineBounds, least);
  v128.store(outlineBounds, most, 16);
  return outline.size > 0 && !v128.any_true(invalid);
}
