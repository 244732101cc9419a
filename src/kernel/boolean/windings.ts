// Finds the winding numbers beside every edge of a graph whose edges do not cross.
import { xOf, yOf } from "../outline/point";
import { create, exists } from "./arena";
import { Windings } from "./curve";
import { Edge, placeOf, sideOf, Vertex } from "./graph";
import { List } from "./list";

function attach(edge: Edge, vertex: Vertex): void {
  if (!exists(vertex.edges)) vertex.edges = create<List<Edge>>();
  vertex.edges.push(edge);
}

// @inline
function isBelow(other: Vertex, vertex: Vertex): bool {
  return yOf(other.at) > yOf(vertex.at) || (yOf(other.at) === yOf(vertex.at) && xOf(other.at) < xOf(vertex.at));
}

/** Clockwise on the screen, from just past the direction that points left. */
function comesFirstRound(a: Edge, b: Edge, vertex: Vertex): bool {
  const first = a.otherEnd(vertex);
  const second = b.otherEnd(vertex);
  if (isBelow(first, vertex) !== isBelow(second, vertex)) return isBelow(second, vertex);
  return sideOf(vertex.at, first.at, second.at) > 0;
}

/** Puts the edges in order round each vertex that is connected with `first`, and gives the leftmost of those. */
function explore(first: Vertex, found: List<Vertex>): Vertex {
  let leftmost = first;
  first.isFound = true;
  found.length = 0;
  found.push(first);
  while (found.length > 0) {
    const vertex = found.at(--found.length);
    if (xOf(vertex.at) < xOf(leftmost.at)) leftmost = vertex;
    // Two edges are in order either way, unless the round starts there.
    if (vertex.edges.length > 2) vertex.edges.sort<Vertex>(comesFirstRound, vertex);
    for (let i = 0; i < vertex.edges.length; i++) {
      const next = vertex.edges.at(i).otherEnd(vertex);
      if (!next.isFound) found.push(next);
      next.isFound = true;
    }
  }
  leftmost.edges.sort<Vertex>(comesFirstRound, leftmost);
  return leftmost;
}

function isHigher(a: Vertex, b: Vertex, _: i32): bool {
  return yOf(a.at) < yOf(b.at);
}

/** Adds the edge's windings to each of `starts`, which run down the page, whose ray to the left it crosses. */
function crossRays(edge: Edge, starts: List<Vertex>, outside: List<Windings>): void {
  const top = yOf(edge.least(0));
  const bottom = yOf(edge.most(0));
  const rise = yOf(edge.start.at) > yOf(edge.end.at) ? 1 : -1;
  let first = 0;
  for (let end = starts.length; first < end; ) {
    const middle = (first + end) >> 1;
    if (yOf(starts.at(middle).at) < top) first = middle + 1;
    else end = middle;
  }
  for (let i = first; i < starts.length && yOf(starts.at(i).at) < bottom; i++) {
    if (f64(rise) * sideOf(edge.start.at, edge.end.at, starts.at(i).at) > 0) {
      outside.set(i, outside.at(i) + edge.passes * rise);
    }
  }
}

/** Goes once round a vertex from the gap before edge `first`, and notes the edges that this newly reaches. */
function goRound(vertex: Vertex, first: i32, before: Windings, reached: List<Edge>): void {
  const edges = vertex.edges;
  vertex.isWound = true;
  let windings = before;
  for (let i = first; i < first + edges.length; i++) {
    const edge = edges.at(i < edges.length ? i : i - edges.length);
    const after = edge.start === vertex ? windings + edge.passes : windings - edge.passes;
    if (!edge.isWound) {
      edge.isWound = true;
      edge.left = edge.start === vertex ? windings : after;
      reached.push(edge);
    }
    windings = after;
  }
}

function spreadFrom(leftmost: Vertex, outside: Windings, reached: List<Edge>): void {
  goRound(leftmost, 0, outside, reached);
  while (reached.length > 0) {
    const edge = reached.at(--reached.length);
    const vertex = edge.start.isWound ? edge.end : edge.start;
    if (!vertex.isWound) goRound(vertex, placeOf(edge, vertex) + 1, edge.rightFrom(vertex), reached);
  }
}

/**
 * Sets each edge's `left`, and puts the edges round each vertex in order. One ray gives the windings outside a
 * connected part, at its leftmost vertex, and they spread from there.
 */
export function findWindings(edges: List<Edge>): void {
  for (let i = 0; i < edges.length; i++) {
    attach(edges.at(i), edges.at(i).start);
    attach(edges.at(i), edges.at(i).end);
  }
  const starts = create<List<Vertex>>();
  const found = create<List<Vertex>>();
  for (let i = 0; i < edges.length; i++) {
    if (!edges.at(i).start.isFound) starts.push(explore(edges.at(i).start, found));
  }
  starts.sort<i32>(isHigher, 0);
  const outside = create<List<Windings>>();
  for (let i = 0; i < starts.length; i++) outside.push(0);
  for (let i = 0; i < edges.length; i++) crossRays(edges.at(i), starts, outside);
  const reached = create<List<Edge>>();
  for (let i = 0; i < starts.length; i++) spreadFrom(starts.at(i), outside.at(i), reached);
}
