// Finds the winding numbers beside every edge of a graph whose edges do not cross.
import type Flatbush from "flatbush";
import { once } from "../../../support/once.ts";
import { sideOf } from "./arrange.ts";
import { boxOf, type Edge, indexBoxes, type Vertex, type Windings } from "./graph.ts";

export const otherEnd = (edge: Edge, vertex: Vertex): Vertex => (edge.start === vertex ? edge.end : edge.start);

function plus([first, second]: Windings, { passes }: Edge, times: number): Windings {
  return [first + times * passes[0], second + times * passes[1]];
}

/** The windings on the right of an edge, as seen from one of its ends. */
export function rightFrom(vertex: Vertex, edge: Edge): Windings {
  return plus(edge.left as Windings, edge, Number(edge.start === vertex));
}

/** Clockwise on the screen, from just past the direction that points left. */
function sortEdges(vertex: Vertex): void {
  const isBelow = ({ x, y }: Vertex): number => Number(y > vertex.y || (y === vertex.y && x < vertex.x));
  vertex.edges.sort((a, b) => {
    const [first, second] = [otherEnd(a, vertex), otherEnd(b, vertex)];
    return isBelow(first) - isBelow(second) || -sideOf(vertex, first, second);
  });
}

/** Counts the edges that cross the ray from `vertex` to the left. */
function windingsLeftOf(vertex: Vertex, edges: readonly Edge[], index: Flatbush): Windings {
  let windings: Windings = [0, 0];
  for (const i of index.search(-Infinity, vertex.y, vertex.x, vertex.y)) {
    const { start, end } = edges[i];
    const rise = Number(start.y > vertex.y) - Number(end.y > vertex.y);
    if (rise * sideOf(start, end, vertex) > 0) windings = plus(windings, edges[i], rise);
  }
  return windings;
}

/** Goes once round a vertex from the gap before edge `first`, and notes the vertices that this newly reaches. */
function goRound(vertex: Vertex, first: number, before: Windings, reached: [Vertex, Edge][]): void {
  const { edges } = vertex;
  for (let i = 0, windings = before; i < edges.length; i++) {
    const edge = edges[(first + i) % edges.length];
    const after = plus(windings, edge, edge.start === vertex ? 1 : -1);
    if (!edge.left) reached.push([otherEnd(edge, vertex), edge]);
    edge.left ??= edge.start === vertex ? windings : after;
    windings = after;
  }
}

/**
 * Sets each edge's `left`, and puts the edges round each vertex in order. One ray gives the windings outside a
 * connected part, at its leftmost vertex, and they spread from there.
 */
export function findWindings(edges: readonly Edge[]): void {
  const index = once(() => indexBoxes(edges.map((edge) => boxOf(edge, 0))));
  const vertices = [...new Set(edges.flatMap(({ start, end }) => [start, end]))];
  for (const vertex of vertices) sortEdges(vertex);
  const visited = new Set<Vertex>();
  for (const leftmost of vertices.sort((a, b) => a.x - b.x)) {
    if (leftmost.edges[0].left) continue;
    const reached: [Vertex, Edge][] = [];
    goRound(leftmost, 0, windingsLeftOf(leftmost, edges, index()), reached);
    for (const [vertex, edge] of reached) {
      if (visited.has(vertex)) continue;
      visited.add(vertex);
      goRound(vertex, vertex.edges.indexOf(edge) + 1, rightFrom(vertex, edge), reached);
    }
  }
}
