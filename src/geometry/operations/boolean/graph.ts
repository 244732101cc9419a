// Paths as a graph of straight edges, each of which remembers the curve that it stands for.
import Flatbush from "flatbush";
import { type Curve, isLine, sizeOf, startOf, toleranceFor } from "../curve.ts";
import { magnitude, type Point } from "../point.ts";

export interface Vertex extends Point {
  /** The grid's spacing here. */
  readonly grain: number;
  /** The edges that end here. */
  edges: Edge[];
}

/** How often each of the two paths goes round a place, or along an edge. */
export type Windings = readonly [number, number];

export interface Edge {
  readonly start: Vertex;
  readonly end: Vertex;
  readonly curve: Curve;
  /** The curve's parameters at `start` and `end`. */
  readonly from: number;
  readonly to: number;
  /** The windings on its right, less those on its left. */
  passes: Windings;
  /** The windings on its left, once known. */
  left: Windings | undefined;
  /** How near a vertex has to be to count as lying on it, before any are bent. */
  slack: number;
  /** Whether it has been compared with all the other edges. */
  isChecked: boolean;
}

/** Beyond this, an operation would take over a gigabyte. */
const MAX_EDGES = 2 ** 20;
/** Some seconds' worth. */
const MAX_COMPARISONS = 2 ** 26;
/** As a share of a coordinate: 4,096 times its rounding error. */
const GRAIN = 2 ** -40;

export function tooComplex(): RangeError {
  return new RangeError("The paths have too many curves or crossings for a boolean operation");
}

/** Counts the work of one stage, which ends in an error rather than take minutes or all the memory. */
export class Budget {
  edges = 0;
  #comparisons = 0;

  addEdge(): void {
    if (++this.edges > MAX_EDGES) throw tooComplex();
  }

  addComparison(): void {
    if (++this.#comparisons > MAX_COMPARISONS) throw tooComplex();
  }
}

const bits = new DataView(new ArrayBuffer(8));

function powerOfTwoBelow(value: number): number {
  bits.setFloat64(0, value);
  bits.setUint32(0, bits.getUint32(0) & 0x7ff00000);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

/**
 * Rounds points to a fine grid, so that those which were meant to be the same mostly become one vertex. The grid is
 * coarser far from the origin, as floating point is: a huge rectangle does not blunt a small shape inside it.
 */
export class Vertices {
  readonly #byHash = new Map<number, Vertex>();
  /** Coordinates near 0 carry the rounding errors of the larger ones that they were worked out from. */
  readonly #typical: number;

  constructor(curves: readonly Curve[]) {
    const sizes = Float64Array.from(curves, (curve) => magnitude(startOf(curve)) + sizeOf(curve)).sort();
    this.#typical = Math.max(sizes[sizes.length >> 2] ?? 0, 1e-100);
  }

  #grainAt(coordinate: number): number {
    return GRAIN * powerOfTwoBelow(Math.max(Math.abs(coordinate), this.#typical));
  }

  /** Never −0. */
  #rounded(coordinate: number): number {
    const grain = this.#grainAt(coordinate);
    return Math.round(coordinate / grain) * grain + 0;
  }

  at(point: Point): Vertex {
    const [x, y] = [this.#rounded(point.x), this.#rounded(point.y)];
    // Rounding may have reached a power of two, where the grain changes.
    const [across, down] = [this.#grainAt(x), this.#grainAt(y)];
    for (let hash = (x / across) * Math.SQRT2 + y / down; ; hash++) {
      const known = this.#byHash.get(hash);
      if (known?.x === x && known.y === y) return known;
      if (known) continue;
      const vertex = { x, y, grain: Math.max(across, down), edges: [] };
      this.#byHash.set(hash, vertex);
      return vertex;
    }
  }
}

export function edgeOf(start: Vertex, end: Vertex, curve: Curve, from: number, to: number, passes: Windings): Edge {
  return { start, end, curve, from, to, passes, left: undefined, slack: 0, isChecked: false };
}

/** How far a curve's edges may be from it. */
export const sagOf = (curve: Curve): number => (isLine(curve) ? 0 : toleranceFor(sizeOf(curve)));

export type Box = [left: number, top: number, right: number, bottom: number];

/** A search tree over boxes, of which there is at least one. */
export function indexBoxes(boxes: readonly Box[]): Flatbush {
  const index = new Flatbush(boxes.length);
  for (const box of boxes) index.add(...box);
  index.finish();
  return index;
}

export function boxOf({ start, end }: Edge, margin: number): Box {
  return [
    Math.min(start.x, end.x) - margin,
    Math.min(start.y, end.y) - margin,
    Math.max(start.x, end.x) + margin,
    Math.max(start.y, end.y) + margin,
  ];
}
