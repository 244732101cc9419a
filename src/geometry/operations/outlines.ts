// What a boolean operation knows of its result, and the next in a chain can use: no two of its contours cross.
import type { Bounds } from "../bounds.ts";
import type { Path } from "../path.ts";

/** Where one contour lies in the plane, and where it ends in the path's data. */
export interface Placement {
  readonly hull: Bounds;
  readonly end: number;
}

export const outlines = new WeakMap<Path, readonly Placement[]>();
