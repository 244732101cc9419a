// Boolean operations on filled paths. Intersecting curves directly is fragile where they touch or run together, so the
// topology is settled on straight edges, with exact tests, and the result is then cut from the original curves.
// geometry/operations/combine.ts has the types of these exports.
import { staticRecord } from "../record";
import { allocate, create, resetArena } from "./arena";
import { arrange } from "./arrange";
import { Region, traceBorders } from "./border";
import { BoxTree } from "./boxes";
import { Curve } from "./curve";
import { divide } from "./divide";
import { Vertices } from "./graph";
import { List } from "./list";
import { Output, readPath } from "./paths";
import { findWindings } from "./windings";

const output = staticRecord<Output>();

/** Starts an operation. Returns where the two paths go, one after the other, which have `length` numbers in all. */
export function begin(length: i32): usize {
  resetArena();
  return allocate(8 * usize(length));
}

/** The last three are those of a `Region`. */
export function combine(
  paths: usize,
  firstLength: i32,
  secondLength: i32,
  firstRule: i32,
  secondRule: i32,
  cases: i32,
): void {
  output.data = create<List<f64>>();
  output.placements = create<List<f64>>();
  const curves = create<List<Curve>>();
  const second = paths + 8 * usize(firstLength);
  readPath(paths, second, 1, curves);
  readPath(second, second + 8 * usize(secondLength), i64(1) << 32, curves);
  if (curves.length === 0) return;

  const vertices = create<Vertices>();
  vertices.prepare(curves);
  const tree = create<BoxTree>();
  const edges = divide(curves, vertices, tree);
  arrange(edges, vertices, tree);
  findWindings(edges);

  const region = create<Region>();
  region.firstRule = firstRule;
  region.secondRule = secondRule;
  region.cases = cases;
  traceBorders(edges, region, output);
}

/** The result's path data. Like the next, it is the address of two integers: that of its numbers, and their count. */
export function resultData(): usize {
  return changetype<usize>(output.data);
}

export function resultPlacements(): usize {
  return changetype<usize>(output.placements);
}
