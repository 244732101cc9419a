// Boolean operations on filled paths. Intersecting curves directly is fragile where they touch or run together, so the
// topology is settled on straight edges, with exact tests, and the result is then cut from the original curves.
import type { Path } from "../../path.ts";
import { closedCurves, contoursOf, pathOf } from "../contours.ts";
import { arrange } from "./arrange.ts";
import { traceBorders } from "./border.ts";
import { divide, type Loop } from "./divide.ts";
import { Vertices } from "./graph.ts";
import { findWindings } from "./windings.ts";

/** Whether a place is in the result, given how often each path winds round it. Never where both are 0. */
export type Region = (first: number, second: number) => boolean;

/** The outline of a region of one or two paths. It fills the same by either rule. */
export function combine(paths: readonly [Path, Path?], isInside: Region): Path {
  const loops = paths.flatMap((path, i): Loop[] =>
    path ? contoursOf(path).map((contour) => ({ curves: closedCurves(contour), passes: [1 - i, i] })) : [],
  );
  const vertices = new Vertices(loops.flatMap(({ curves }) => curves));
  const edges = arrange(divide(loops, vertices), vertices);
  findWindings(edges);
  return pathOf(traceBorders(edges, (windings) => isInside(...windings)));
}
