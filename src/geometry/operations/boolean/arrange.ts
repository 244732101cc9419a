// Cuts edges until no two meet except at their ends. An edge is bent through every vertex that it all but touches, and
// through the rounded point of every crossing. That can make new crossings, so it is repeated until exact tests find
// none: iterated snap rounding, after Halperin and Packer (2002).
import { orient2d } from "robust-predicates";
import { between, distance, dot, type Point, subtract } from "../point.ts";
import { Budget, boxOf, type Edge, edgeOf, indexBoxes, tooComplex, type Vertex, type Vertices } from "./graph.ts";

/** Three or four are usual. */
const MAX_ROUNDS = 64;

/** Twice the triangle's area, positive if `point` is to the right of the way from `start` to `end`. Its sign is exact. */
export function sideOf(start: Point, end: Point, point: Point): number {
  return -orient2d(start.x, start.y, end.x, end.y, point.x, point.y);
}

/** Both parts of an edge that is bent through such a vertex are shorter than it, so bending comes to an end. */
function passesNear({ start, end }: Edge, vertex: Vertex, slack: number): boolean {
  const isAbreast = (vertex.x - start.x) * (end.x - vertex.x) + (vertex.y - start.y) * (end.y - vertex.y) > 0;
  return isAbreast && Math.abs(sideOf(start, end, vertex)) <= (slack + vertex.grain) * distance(start, end);
}

function straddles(edge: Edge, { start, end }: Edge): boolean {
  return Math.sign(sideOf(start, end, edge.start)) * Math.sign(sideOf(start, end, edge.end)) < 0;
}

/** Worked out along the shorter edge, which rounds least. */
function crossingOf(a: Edge, b: Edge): Point {
  const [short, long] = distance(a.start, a.end) <= distance(b.start, b.end) ? [a, b] : [b, a];
  const [before, after] = [sideOf(long.start, long.end, short.start), sideOf(long.start, long.end, short.end)];
  return between(short.start, short.end, before / (before - after));
}

function bentThrough(edge: Edge, vertices: Set<Vertex>): Edge[] {
  const { start, end, curve, from, to, passes } = edge;
  const course = subtract(end, start);
  const stops = [...vertices]
    .sort((a, b) => dot(subtract(a, b), course))
    .map((vertex) => {
      const share = dot(subtract(vertex, start), course) / dot(course, course);
      return { vertex, t: from + Math.min(Math.max(share, 0), 1) * (to - from) };
    });
  const route = [{ vertex: start, t: from }, ...stops, { vertex: end, t: to }];
  return route.slice(1).map(({ vertex, t }, i) => edgeOf(route[i].vertex, vertex, curve, route[i].t, t, passes));
}

/** Edges with the same ends become the first of them. Those that cancel out go. Sets each vertex's `edges`. */
function mergeTwins(edges: readonly Edge[]): Edge[] {
  for (const { start, end } of edges) start.edges.length = end.edges.length = 0;
  const distinct = edges.filter((edge) => {
    const { start, end, passes } = edge;
    const [near, far] = start.edges.length < end.edges.length ? [start, end] : [end, start];
    const twin = near.edges.find((other) => other.start === far || other.end === far);
    if (twin) {
      const sign = twin.start === start ? 1 : -1;
      twin.passes = [twin.passes[0] + sign * passes[0], twin.passes[1] + sign * passes[1]];
    } else {
      start.edges.push(edge);
      end.edges.push(edge);
    }
    return !twin;
  });
  const kept = distinct.filter(({ passes }) => passes[0] !== 0 || passes[1] !== 0);
  if (kept.length === distinct.length) return kept;
  for (const { start, end } of distinct) start.edges.length = end.edges.length = 0;
  return mergeTwins(kept);
}

class Arranger {
  readonly #vertices: Vertices;
  readonly #budget = new Budget();
  #cuts = new Map<Edge, Set<Vertex>>();

  constructor(vertices: Vertices) {
    this.#vertices = vertices;
  }

  #cut(edge: Edge, vertex: Vertex): void {
    if (vertex === edge.start || vertex === edge.end) return;
    const cuts = this.#cuts.get(edge) ?? new Set();
    if (!cuts.has(vertex)) this.#budget.addEdge();
    this.#cuts.set(edge, cuts.add(vertex));
  }

  /** Whether `edge` passes an end of `other`, and so has to be bent. */
  #snap(edge: Edge, other: Edge, slack: number): boolean {
    const [atStart, atEnd] = [passesNear(edge, other.start, slack), passesNear(edge, other.end, slack)];
    if (atStart) this.#cut(edge, other.start);
    if (atEnd) this.#cut(edge, other.end);
    return atStart || atEnd;
  }

  /** Calls `compare` on the pairs that may meet and have not been compared. */
  #findCuts(edges: Edge[], slackOf: (edge: Edge) => number, compare: (a: Edge, b: Edge) => void): void {
    this.#cuts = new Map();
    this.#budget.edges = edges.length;
    if (edges.length === 0) return;
    const boxes = edges.map((edge) => boxOf(edge, slackOf(edge) + Math.min(edge.start.grain, edge.end.grain)));
    const index = indexBoxes(boxes);
    edges.forEach((edge, own) => {
      if (edge.isChecked) return;
      index.search(...boxes[own], (other) => {
        this.#budget.addComparison();
        if (other > own || edges[other].isChecked) compare(edge, edges[other]);
        return false;
      });
    });
  }

  #makeCuts(edges: Edge[]): Edge[] {
    const cutEdges = edges.flatMap((edge) => {
      const cuts = this.#cuts.get(edge);
      return cuts ? bentThrough(edge, cuts) : edge;
    });
    return mergeTwins(cutEdges);
  }

  /**
   * Curves that run together were cut into edges at different places. Bending each through the other's vertices gives
   * both the same edges, where they would otherwise cross at every step.
   */
  joinCoincident(edges: Edge[]): Edge[] {
    const slackOf = ({ slack }: Edge): number => slack;
    this.#findCuts(edges, slackOf, (a, b) => {
      this.#snap(a, b, slackOf(a));
      this.#snap(b, a, slackOf(b));
    });
    return this.#makeCuts(edges);
  }

  uncross(tangled: Edge[]): Edge[] {
    const compare = (a: Edge, b: Edge): void => {
      const bends = [this.#snap(a, b, 0), this.#snap(b, a, 0)];
      if (bends.includes(true) || !straddles(a, b) || !straddles(b, a)) return;
      const crossing = this.#vertices.at(crossingOf(a, b));
      this.#cut(a, crossing);
      this.#cut(b, crossing);
    };
    for (let round = 0, edges = tangled; round < MAX_ROUNDS; round++) {
      this.#findCuts(edges, () => 0, compare);
      if (this.#cuts.size === 0) return edges;
      for (const edge of edges) edge.isChecked = true;
      edges = this.#makeCuts(edges);
    }
    throw tooComplex();
  }
}

export function arrange(edges: Edge[], vertices: Vertices): Edge[] {
  const arranger = new Arranger(vertices);
  return arranger.uncross(arranger.joinCoincident(mergeTwins(edges)));
}
