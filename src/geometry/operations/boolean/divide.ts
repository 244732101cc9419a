// Cuts curves into straight edges: finely where two come near each other, and hardly at all elsewhere. A stretch of curve
// lies in the hull of its control points, and so does its chord. While nothing else enters that hull, the chord divides
// the plane just as the curve does. So the work follows the number of crossings, and not the curves' length.
import { type Curve, endOf, isLine, partOf, pointAt, startOf } from "../curve.ts";
import { between, distance, dot, leftOf, norm, type Point, subtract, unit } from "../point.ts";
import {
  type Box,
  Budget,
  type Edge,
  edgeOf,
  indexBoxes,
  sagOf,
  type Vertex,
  type Vertices,
  type Windings,
} from "./graph.ts";

/** A closed chain of curves. */
export interface Loop {
  readonly curves: readonly Curve[];
  readonly passes: Windings;
}

/** A curve, with the number of equal steps that keep its edges within `sag` of it. */
interface Source {
  readonly curve: Curve;
  readonly passes: Windings;
  readonly sag: number;
  readonly steps: number;
}

/** Two stretches from one vertex are apart if each leans this much, as a sine, away from a line between them. */
const LEAN = 0.05;

/** Wang's formula. It holds near enough for a conic of at most a quarter turn. */
function stepsFor({ points }: Curve, sag: number): number {
  const degree = points.length - 1;
  const bends = points.slice(2).map((third, i) => distance(between(points[i], third, 0.5), points[i + 1]));
  return Math.ceil(Math.sqrt((degree * (degree - 1) * Math.max(0, ...bends)) / (4 * sag))) || 1;
}

/** Some of a curve's steps: a node of the tree that halving makes. */
class Stretch {
  readonly part: Curve;
  readonly chord: Point;
  /** Room for the snapping that follows. */
  readonly margin: number;
  halves: [Stretch, Stretch] | undefined;
  /** Whether it is divided into single steps. */
  isFinished: boolean;

  constructor(
    readonly source: Source,
    readonly first: number,
    readonly last: number,
    readonly start: Vertex,
    readonly end: Vertex,
  ) {
    this.part = partOf(source.curve, first / source.steps, last / source.steps);
    this.chord = subtract(end, start);
    this.margin = 4 * (source.sag + start.grain + end.grain);
    this.isFinished = this.isStep;
  }

  get isStep(): boolean {
    return this.last - this.first === 1;
  }

  /** The least and the greatest of the hull along a unit vector, with the margin. */
  extent(axis: Point): [number, number] {
    let [least, most] = [Infinity, -Infinity];
    for (const point of this.part.points) {
      least = Math.min(least, dot(point, axis));
      most = Math.max(most, dot(point, axis));
    }
    return [least - this.margin, most + this.margin];
  }

  get box(): Box {
    const [[left, right], [top, bottom]] = [this.extent({ x: 1, y: 0 }), this.extent({ x: 0, y: 1 })];
    return [left, top, right, bottom];
  }

  /** If so, it cannot meet itself. */
  get runsOneWay(): boolean {
    const { points } = this.part;
    const advances = (point: Point, i: number): boolean => dot(subtract(point, points[i]), this.chord) >= 0;
    return this.start !== this.end && points.slice(1).every(advances);
  }

  /** The chord's direction from one of its ends. */
  headingFrom(vertex: Vertex): Point {
    return unit(subtract(vertex === this.start ? this.end : this.start, vertex));
  }

  leansTowards(axis: Point, vertex: Vertex): boolean {
    const own = vertex === this.start ? startOf(this.part) : endOf(this.part);
    return this.part.points.every((point) => dot(subtract(point, own), axis) >= LEAN * distance(point, own));
  }
}

function areApartAlong(a: Stretch, b: Stretch, direction: Point): boolean {
  const axis = unit(direction);
  const [first, second] = [a.extent(axis), b.extent(axis)];
  return first[1] < second[0] || second[1] < first[0];
}

/** Whether the hulls surely have nothing in common, unless it is an end of both. */
function areApart(a: Stretch, b: Stretch): boolean {
  const shared = [a.start, a.end].find((vertex) => vertex === b.start || vertex === b.end);
  if (!shared) return [leftOf(a.chord), leftOf(b.chord), a.chord, b.chord].some((axis) => areApartAlong(a, b, axis));
  const axis = unit(subtract(a.headingFrom(shared), b.headingFrom(shared)));
  return a.leansTowards(axis, shared) && b.leansTowards({ x: -axis.x, y: -axis.y }, shared);
}

class Divider {
  readonly #vertices: Vertices;
  readonly #budget = new Budget();

  constructor(vertices: Vertices) {
    this.#vertices = vertices;
  }

  rootsOf({ curves, passes }: Loop): Stretch[] {
    const ends = curves.map((curve) => this.#vertices.at(endOf(curve)));
    return curves.flatMap((curve, i) => {
      const [start, end, sag] = [ends.at(i - 1) as Vertex, ends[i], sagOf(curve)];
      if (isLine(curve) && start === end) return [];
      const steps = stepsFor(curve, sag);
      this.#budget.addEdge();
      return new Stretch({ curve, passes, sag, steps }, 0, steps, start, end);
    });
  }

  #halve(stretch: Stretch): [Stretch, Stretch] {
    if (stretch.halves) return stretch.halves;
    const { source, first, last, start, end } = stretch;
    const step = (first + last) >> 1;
    const middle = this.#vertices.at(pointAt(source.curve, step / source.steps));
    this.#budget.addEdge();
    stretch.halves = [new Stretch(source, first, step, start, middle), new Stretch(source, step, last, middle, end)];
    return stretch.halves;
  }

  /** Halves both until their parts are apart, or are single steps. */
  separate(a: Stretch, b: Stretch): void {
    this.#budget.addComparison();
    if ((a.isFinished && b.isFinished) || areApart(a, b)) return;
    const [larger, other] = b.isStep || (!a.isStep && norm(a.chord) >= norm(b.chord)) ? [a, b] : [b, a];
    const [first, second] = this.#halve(larger);
    this.separate(first, other);
    this.separate(second, other);
    larger.isFinished = first.isFinished && second.isFinished;
  }

  separateFromItself(stretch: Stretch): void {
    if (stretch.isStep || stretch.runsOneWay) return;
    const halves = this.#halve(stretch);
    for (const half of halves) this.separateFromItself(half);
    this.separate(...halves);
  }
}

function addEdges(edges: Edge[], stretch: Stretch): void {
  const { source, first, last, start, end, halves } = stretch;
  if (halves) for (const half of halves) addEdges(edges, half);
  else if (start !== end) {
    const edge = edgeOf(start, end, source.curve, first / source.steps, last / source.steps, source.passes);
    if (stretch.isStep) edge.slack = 2 * source.sag;
    edges.push(edge);
  }
}

export function divide(loops: readonly Loop[], vertices: Vertices): Edge[] {
  const divider = new Divider(vertices);
  const roots = loops.flatMap((loop) => divider.rootsOf(loop));
  if (roots.some((root) => !root.isStep)) {
    const boxes = roots.map((root) => root.box);
    const index = indexBoxes(boxes);
    roots.forEach((root, own) => {
      if (root.isStep) return;
      divider.separateFromItself(root);
      for (const other of index.search(...boxes[own])) {
        if (other > own || roots[other].isStep) divider.separate(root, roots[other]);
      }
    });
  }
  const edges: Edge[] = [];
  for (const root of roots) addEdges(edges, root);
  return edges;
}
