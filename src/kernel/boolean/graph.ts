// Paths as a graph of straight edges, each of which remembers the curve that it stands for.
import { extent, Point, subtract, swapAxes, xOf, yOf } from "../outline/point";
import { allocate, create } from "./arena";
import { Curve, Windings } from "./curve";
import { orient, refuse } from "./host";
import { List } from "./list";
import { Table } from "./table";

@unmanaged
export class Vertex {
  at: Point;
  /** The grid's spacing here. */
  grain: f64;
  /** The edges that end here, once none cross. */
  edges: List<Edge>;
  /** Whether its edges are in order, and whether they have their windings. */
  isFound: bool;
  isWound: bool;
  /** Whether a single step ends here, or a line passes through. Only edges with such an end may need arranging. */
  isBusy: bool;
}

@unmanaged
export class Edge {
  start: Vertex;
  end: Vertex;
  curve: Curve;
  /** The vertices that it has yet to be bent through. */
  cuts: List<Vertex>;
  /** The curve's parameters at `start` and `end`. */
  from: f64;
  to: f64;
  /** How near a vertex has to be to count as lying on it, before any are bent. */
  slack: f64;
  /** The windings on its right, less those on its left. */
  passes: Windings;
  /** The windings on its left, once it `isWound`. */
  left: Windings;
  isWound: bool;
  /** Whether it is known to meet no other checked edge, except at their ends. */
  isChecked: bool;
  /** Whether it parts the result's inside from its outside, and whether it has been followed. */
  isBorder: bool;
  isTraced: bool;

  // @inline
  otherEnd(vertex: Vertex): Vertex {
    return this.start === vertex ? this.end : this.start;
  }

  /** The windings on its right, as seen from one of its ends. */
  // @inline
  rightFrom(vertex: Vertex): Windings {
    return this.start === vertex ? this.left + this.passes : this.left;
  }

  // @inline
  least(margin: f64): Point {
    return f64x2.sub(f64x2.pmin(this.start.at, this.end.at), f64x2.splat(margin));
  }

  // @inline
  most(margin: f64): Point {
    return f64x2.add(f64x2.pmax(this.start.at, this.end.at), f64x2.splat(margin));
  }
}

export function newEdge(start: Vertex, end: Vertex, curve: Curve, from: f64, to: f64, passes: Windings): Edge {
  const edge = create<Edge>();
  edge.start = start;
  edge.end = end;
  edge.curve = curve;
  edge.from = from;
  edge.to = to;
  edge.passes = passes;
  return edge;
}

export function placeOf(edge: Edge, vertex: Vertex): i32 {
  let place = 0;
  while (vertex.edges.at(place) !== edge) place++;
  return place;
}

/** Shewchuk's bound on the rounding error of the determinant, as a share of its two products. */
const DETERMINANT_ERROR: f64 = 3.4e-16;

/** Twice the triangle's area, positive if `point` is to the right of the way from `start` to `end`. Its sign is exact. */
export function sideOf(start: Point, end: Point, point: Point): f64 {
  const products = f64x2.mul(subtract(start, point), swapAxes(subtract(end, point)));
  const side = xOf(products) - yOf(products);
  if (abs(side) >= DETERMINANT_ERROR * abs(xOf(products) + yOf(products))) return side;
  return -orient(xOf(start), yOf(start), xOf(end), yOf(end), xOf(point), yOf(point));
}

/** Beyond this, an operation would take over a gigabyte. */
const MAX_EDGES = 1 << 20;
/** Some seconds' worth. */
const MAX_COMPARISONS = 1 << 26;

/** Counts the work of one stage, which ends in an error rather than take minutes or all the memory. */
@unmanaged
export class Budget {
  edges: i32;
  private comparisons: i32;

  // @inline
  addEdge(): void {
    if (++this.edges > MAX_EDGES) refuse();
  }

  // @inline
  addComparison(): void {
    if (++this.comparisons > MAX_COMPARISONS) refuse();
  }
}

/** As a share of a coordinate: 4,096 times its rounding error. */
const GRAIN: f64 = 1.0 / f64(u64(1) << 40);
const FRACTION_BITS = 52;
const EXPONENTS = 2048;

/**
 * Rounds points to a fine grid, so that those which were meant to be the same mostly become one vertex. The grid is
 * coarser far from the origin, as floating point is: a huge rectangle does not blunt a small shape inside it.
 */
@unmanaged
export class Vertices {
  /** Coordinates near 0 carry the rounding errors of the larger ones that they were worked out from. */
  private typical: Point;
  private table: Table<Vertex>;

  /** Takes for typical the power of two that a quarter of the curves stay under. */
  prepare(curves: List<Curve>): void {
    const counts = allocate(4 * EXPONENTS);
    for (let i = 0; i < curves.length; i++) {
      const curve = curves.at(i);
      const count = counts + 4 * usize(reinterpret<u64>(extent(curve.start) + curve.size) >> FRACTION_BITS);
      store<i32>(count, load<i32>(count) + 1);
    }
    let exponent = 0;
    for (let seen = load<i32>(counts); seen <= curves.length >> 2; ) seen += load<i32>(counts + 4 * ++exponent);
    this.typical = f64x2.splat(max(reinterpret<f64>(u64(exponent) << FRACTION_BITS), 1e-100));
    this.table = create<Table<Vertex>>();
    this.table.reset(3 * curves.length);
  }

  // @inline
  private grainsAt(point: Point): Point {
    const size = f64x2.pmax(f64x2.abs(point), this.typical);
    return f64x2.mul(i64x2.shl(i64x2.shr_u(size, FRACTION_BITS), FRACTION_BITS), f64x2.splat(GRAIN));
  }

  at(point: Point): Vertex {
    const grains = this.grainsAt(point);
    // Adding 0 turns −0 into 0.
    const rounded = f64x2.add(f64x2.mul(f64x2.nearest(f64x2.div(point, grains)), grains), f64x2.splat(0));
    const vertex = this.table.obtain(rounded);
    // Rounding may have reached a power of two, where the grain changes.
    vertex.grain = extent(this.grainsAt(rounded));
    return vertex;
  }
}
