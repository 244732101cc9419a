// Follows the edges that part inside from outside, and turns them back into the curves that they came from.
import { dot, Point, subtract } from "../outline/point";
import { create, exists } from "./arena";
import { Curve, distance, findCrossing, newLine, Windings } from "./curve";
import { Edge, placeOf, sideOf, Vertex } from "./graph";
import { List } from "./list";
import { Output } from "./paths";

/** Which places are in the result. */
@unmanaged
export class Region {
  /** A path has a place inside it when its winding number has any of these bits. */
  firstRule: i32;
  secondRule: i32;
  /** Bit 1 is for places in the first path alone, bit 2 for the second alone, and bit 3 for both. */
  cases: i32;

  has(windings: Windings): bool {
    const first = i32(windings);
    const second = i32((windings - first) >> 32);
    return bool((this.cases >> (i32((first & this.firstRule) !== 0) + 2 * i32((second & this.secondRule) !== 0))) & 1);
  }
}

/** A stretch of one curve, in the direction that has the inside on its right. */
@unmanaged
class Run {
  /** Where it truly ends. */
  last: Point;
  from: f64;
  to: f64;
  curve: Curve;
  start: Vertex;
  end: Vertex;

  leadsInto(next: Run): bool {
    if (!this.curve.isLine || !next.curve.isLine) {
      return this.curve === next.curve && this.to === next.from && (this.to - this.from) * (next.to - next.from) >= 0;
    }
    const start = this.start.at;
    const isAhead = dot(subtract(this.end.at, start), subtract(next.end.at, next.start.at)) > 0;
    return isAhead && abs(sideOf(start, next.end.at, this.end.at)) <= 4 * this.end.grain * distance(start, next.end.at);
  }

  /** Lines of different origins become a new line. */
  extend(next: Run): void {
    this.end = next.end;
    this.to = next.to;
    if (this.curve === next.curve) return;
    this.curve = newLine(this.curve.pointAt(this.from), next.curve.pointAt(next.to));
    this.from = 0;
    this.to = 1;
  }
}

function addRun(runs: List<Run>, edge: Edge, start: Vertex): void {
  // The list's records serve one contour after another.
  const count = runs.length;
  if (count === runs.capacity || !exists(runs.at(count))) runs.push(create<Run>());
  runs.length = count;
  const run = runs.at(count);
  run.curve = edge.curve;
  run.start = start;
  run.end = edge.otherEnd(start);
  run.from = edge.start === start ? edge.from : edge.to;
  run.to = edge.start === start ? edge.to : edge.from;
  if (runs.length > 0 && runs.at(runs.length - 1).leadsInto(run)) runs.at(runs.length - 1).extend(run);
  else runs.length++;
}

/** `point`, with the coordinate that all of `line` has, if it is upright or level. */
// @inline
function keptOn(line: Curve, point: Point): Point {
  return v128.bitselect(line.start, point, f64x2.eq(line.start, line.end));
}

/** The point that two runs share, free of the grid and the edges where that can be done. May move their parameters. */
function meet(run: Run, next: Run): Point {
  const vertex = run.end.at;
  const grain = run.end.grain;
  for (let i = 0; i < 4; i++) {
    const curve = i < 2 ? run.curve : next.curve;
    const given = i & 1 ? curve.end : curve.start;
    if (distance(given, vertex) <= grain) return given;
  }
  const slack = 4 * (run.curve.sag + next.curve.sag + grain);
  if (run.curve.isLine && next.curve.isLine) {
    const exact = keptOn(run.curve, keptOn(next.curve, vertex));
    return distance(exact, vertex) <= slack ? exact : vertex;
  }
  const crossing = findCrossing(run.curve, run.to, next.curve, next.from, grain / 256);
  const leaving = run.curve.pointAt(crossing.first);
  const joining = next.curve.pointAt(crossing.second);
  const isOnBoth = min(crossing.first, crossing.second) >= 0 && max(crossing.first, crossing.second) <= 1;
  if (!(isOnBoth && distance(leaving, vertex) <= slack && distance(joining, vertex) <= slack)) return vertex;
  run.to = crossing.first;
  next.from = crossing.second;
  return next.curve.isLine ? joining : leaving;
}

function writeContour(runs: List<Run>, output: Output): void {
  const last = runs.at(runs.length - 1);
  if (runs.length > 1 && last.leadsInto(runs.at(0))) {
    last.extend(runs.at(0));
    runs.set(runs.length - 1, runs.at(0));
    runs.set(0, last);
    runs.length--;
  }
  const count = runs.length;
  for (let i = 0; i < count; i++) runs.at(i).last = meet(runs.at(i), runs.at((i + 1) % count));
  output.begin(runs.at(count - 1).last);
  for (let i = 0; i < count; i++) {
    const run = runs.at(i);
    if (i < count - 1 || !run.curve.isLine) output.addPart(run.curve, run.from, run.to, run.last);
  }
  output.close();
}

function trace(first: Edge, region: Region, runs: List<Run>): void {
  runs.length = 0;
  let vertex = region.has(first.rightFrom(first.start)) ? first.start : first.end;
  for (let edge = first; !edge.isTraced; ) {
    edge.isTraced = true;
    addRun(runs, edge, vertex);
    vertex = edge.otherEnd(vertex);
    // The sharpest turn to the right keeps shapes that only touch apart.
    let turn = placeOf(edge, vertex);
    do {
      turn = (turn > 0 ? turn : vertex.edges.length) - 1;
      edge = vertex.edges.at(turn);
    } while (!edge.isBorder);
  }
}

/** Outlines run clockwise and holes anticlockwise, and none crosses another, so both fill rules agree on them. */
export function traceBorders(edges: List<Edge>, region: Region, output: Output): void {
  for (let i = 0; i < edges.length; i++) {
    const edge = edges.at(i);
    edge.isBorder = region.has(edge.left) !== region.has(edge.left + edge.passes);
  }
  const runs = create<List<Run>>();
  for (let i = 0; i < edges.length; i++) {
    if (!edges.at(i).isBorder || edges.at(i).isTraced) continue;
    trace(edges.at(i), region, runs);
    writeContour(runs, output);
  }
}
