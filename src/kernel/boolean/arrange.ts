// Cuts edges until no two meet except at their ends. An edge is bent through every vertex that it all but touches, and
// through the rounded point of every crossing. That can make new crossings, so it is repeated until exact tests find
// none: iterated snap rounding, after Halperin and Packer (2002).
import { dot, lerp, Point, subtract } from "../outline/point";
import { create, exists } from "./arena";
import { BoxTree } from "./boxes";
import { distance } from "./curve";
import { Budget, Edge, newEdge, sideOf, Vertex, Vertices } from "./graph";
import { refuse } from "./host";
import { List } from "./list";
import { Table } from "./table";

/** Three or four are usual. */
const MAX_ROUNDS = 64;

// @inline
function lengthOf(edge: Edge): f64 {
  return distance(edge.start.at, edge.end.at);
}

/** Both parts of an edge that is bent through such a vertex are shorter than it, so bending comes to an end. */
function passesNear(edge: Edge, vertex: Vertex, slack: f64): bool {
  const start = edge.start.at;
  const end = edge.end.at;
  const isAbreast = dot(subtract(vertex.at, start), subtract(end, vertex.at)) > 0;
  return isAbreast && abs(sideOf(start, end, vertex.at)) <= (slack + vertex.grain) * lengthOf(edge);
}

function straddles(edge: Edge, other: Edge): bool {
  const before = sideOf(other.start.at, other.end.at, edge.start.at);
  const after = sideOf(other.start.at, other.end.at, edge.end.at);
  return (before < 0 && after > 0) || (before > 0 && after < 0);
}

/** Worked out along the shorter edge, which rounds least. */
function crossingOf(short: Edge, long: Edge): Point {
  if (lengthOf(short) > lengthOf(long)) return crossingOf(long, short);
  const before = sideOf(long.start.at, long.end.at, short.start.at);
  const after = sideOf(long.start.at, long.end.at, short.end.at);
  return lerp(short.start.at, short.end.at, before / (before - after));
}

function comesFirstOn(a: Vertex, b: Vertex, edge: Edge): bool {
  return dot(subtract(a.at, b.at), subtract(edge.end.at, edge.start.at)) < 0;
}

/** Two vertices and the edge between them, or an edge and a vertex among its `cuts`. */
@unmanaged
class Pair {
  key: v128;
  edge: Edge;
}

@unmanaged
class Arranger {
  vertices: Vertices;
  tree: BoxTree;
  budget: Budget;
  edges: List<Edge>;
  /** The edges of the next round, as they are gathered. */
  spare: List<Edge>;
  pairs: Table<Pair>;
  hasCuts: bool;

  // @inline
  private pairOf(first: usize, second: usize): Pair {
    return this.pairs.obtain(i64x2.replace_lane(i64x2.splat(first), 1, second));
  }

  private cut(edge: Edge, vertex: Vertex): void {
    if (vertex === edge.start || vertex === edge.end) return;
    const pair = this.pairOf(changetype<usize>(edge), changetype<usize>(vertex));
    if (exists(pair.edge)) return;
    pair.edge = edge;
    this.budget.addEdge();
    if (!exists(edge.cuts)) edge.cuts = create<List<Vertex>>();
    edge.cuts.push(vertex);
    this.hasCuts = true;
  }

  /** Whether `edge` passes an end of `other`, and so has to be bent. */
  private snap(edge: Edge, other: Edge): bool {
    const atStart = passesNear(edge, other.start, edge.slack);
    const atEnd = passesNear(edge, other.end, edge.slack);
    if (atStart) this.cut(edge, other.start);
    if (atEnd) this.cut(edge, other.end);
    return atStart || atEnd;
  }

  /** Compares an edge with the unchecked ones, but for those that come later and so will ask for themselves. */
  private compare(own: i32, findsCrossings: bool): void {
    const a = this.edges.at(own);
    const near = this.tree.search(a.least(marginOf(a)), a.most(marginOf(a)));
    for (let i = 0; i < near.length; i++) {
      if (!a.isChecked && near.at(i) >= own) continue;
      this.budget.addComparison();
      const b = this.edges.at(near.at(i));
      const isBent = this.snap(a, b);
      if (this.snap(b, a) || isBent || !findsCrossings || !straddles(a, b) || !straddles(b, a)) continue;
      const crossing = this.vertices.at(crossingOf(a, b));
      this.cut(a, crossing);
      this.cut(b, crossing);
    }
  }

  /** One round. Returns whether any edge was cut. */
  refine(findsCrossings: bool): bool {
    const edges = this.edges;
    let unchecked = 0;
    for (let i = 0; i < edges.length; i++) unchecked += i32(!edges.at(i).isChecked);
    if (unchecked === 0) return false;
    this.tree.reset(unchecked);
    for (let i = 0; i < edges.length; i++) {
      const edge = edges.at(i);
      if (!edge.isChecked) this.tree.add(edge.least(marginOf(edge)), edge.most(marginOf(edge)), i);
    }
    this.tree.finish();
    this.hasCuts = false;
    this.budget.edges = edges.length;
    for (let i = 0; i < edges.length; i++) this.compare(i, findsCrossings);
    for (let i = 0; i < edges.length; i++) {
      edges.at(i).slack = 0;
      if (findsCrossings) edges.at(i).isChecked = true;
    }
    if (this.hasCuts) this.rebuild();
    return this.hasCuts;
  }

  /** Bends the edges through their cuts. */
  private rebuild(): void {
    const edges = this.edges;
    const kept = this.spare;
    kept.length = 0;
    for (let i = 0; i < edges.length; i++) {
      if (exists(edges.at(i).cuts)) this.pairFor(edges.at(i)).edge = changetype<Edge>(0);
    }
    for (let i = 0; i < edges.length; i++) {
      if (exists(edges.at(i).cuts)) this.keepBent(edges.at(i));
      else kept.push(edges.at(i));
    }
    this.takeKept();
  }

  // @inline
  private pairFor(edge: Edge): Pair {
    const start = changetype<usize>(edge.start);
    const end = changetype<usize>(edge.end);
    return this.pairOf(min(start, end), max(start, end));
  }

  /** Edges with the same ends become one. It stands for the earlier curve, so that a result does not hop between them. */
  keep(edge: Edge): void {
    const pair = this.pairFor(edge);
    const twin = pair.edge;
    if (!exists(twin)) {
      pair.edge = edge;
      this.spare.push(edge);
      return;
    }
    const isAlong = twin.start === edge.start;
    twin.passes += isAlong ? edge.passes : -edge.passes;
    if (changetype<usize>(edge.curve) >= changetype<usize>(twin.curve)) return;
    twin.curve = edge.curve;
    twin.from = isAlong ? edge.from : edge.to;
    twin.to = isAlong ? edge.to : edge.from;
  }

  /** Those that have cancelled out go. */
  takeKept(): void {
    this.edges.length = 0;
    for (let i = 0; i < this.spare.length; i++) {
      const edge = this.spare.at(i);
      if (edge.passes !== 0) this.edges.push(edge);
      else this.pairFor(edge).edge = changetype<Edge>(0);
    }
  }

  private keepBent(edge: Edge): void {
    const course = subtract(edge.end.at, edge.start.at);
    edge.cuts.sort<Edge>(comesFirstOn, edge);
    let last = edge.start;
    let from = edge.from;
    for (let i = 0; i < edge.cuts.length; i++) {
      const vertex = edge.cuts.at(i);
      const share = dot(subtract(vertex.at, edge.start.at), course) / dot(course, course);
      const to = edge.from + min(max(share, 0), 1) * (edge.to - edge.from);
      this.keep(newEdge(last, vertex, edge.curve, from, to, edge.passes));
      last = vertex;
      from = to;
    }
    this.keep(newEdge(last, edge.end, edge.curve, from, edge.to, edge.passes));
  }
}

// @inline
function marginOf(edge: Edge): f64 {
  return edge.slack + min(edge.start.grain, edge.end.grain);
}

/** Changes `edges`. */
export function arrange(edges: List<Edge>, vertices: Vertices, tree: BoxTree): void {
  const arranger = create<Arranger>();
  arranger.vertices = vertices;
  arranger.tree = tree;
  arranger.budget = create<Budget>();
  arranger.edges = create<List<Edge>>();
  arranger.spare = create<List<Edge>>();
  arranger.pairs = create<Table<Pair>>();
  let settled = 0;
  for (let i = 0; i < edges.length; i++) {
    const edge = edges.at(i);
    if (edge.start.isBusy || edge.end.isBusy) arranger.keep(edge);
    else edges.set(settled++, edge);
  }
  edges.length = settled;
  arranger.takeKept();
  // Curves that run together were cut into edges at different places. Bending each through the other's vertices first
  // gives both the same edges, where they would otherwise cross at every step.
  arranger.refine(false);
  for (let round = 1; arranger.refine(true); round++) if (round === MAX_ROUNDS) refuse();
  for (let i = 0; i < arranger.edges.length; i++) edges.push(arranger.edges.at(i));
}
