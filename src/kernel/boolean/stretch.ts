// Parts of curves, and the tests that tell whether their hulls are apart.
import { dot, length, Point, point, subtract, swapAxes, transform, xOf, yOf } from "../outline/point";
import { create } from "./arena";
import { Curve, Degree } from "./curve";
import { Vertex } from "./graph";

/** Two stretches from one vertex are apart if each leans this much, as a sine, away from a line between them. */
const LEAN: f64 = 0.05;
/** A little over 1, so that halving at a whole step never leaves a sliver. */
const LONGEST_STEP: f64 = 1.02;

/** Some of a curve's steps: a node of the tree that cutting makes. Its hull is that of its ends and two controls. */
@unmanaged
export class Stretch {
  afterStart: Point;
  beforeEnd: Point;
  first: f64;
  last: f64;
  /** Room for the snapping that follows. */
  margin: f64;
  curve: Curve;
  start: Vertex;
  end: Vertex;
  firstPart: Stretch;
  secondPart: Stretch;
  depth: u8;
  isStep: bool;
  isCut: bool;
  /** Whether it is divided into single steps. */
  isFinished: bool;

  // @inline
  get least(): Point {
    return f64x2.sub(leastOf(this.start.at, this.afterStart, this.beforeEnd, this.end.at), f64x2.splat(this.margin));
  }

  // @inline
  get most(): Point {
    return f64x2.add(mostOf(this.start.at, this.afterStart, this.beforeEnd, this.end.at), f64x2.splat(this.margin));
  }

  // @inline
  get chord(): Point {
    return subtract(this.end.at, this.start.at);
  }

  /** If so, it cannot meet itself. */
  get runsOneWay(): bool {
    const chord = this.chord;
    const rounding = -(this.start.grain + this.end.grain) * length(chord);
    return (
      this.start !== this.end &&
      dot(subtract(this.afterStart, this.start.at), chord) >= rounding &&
      dot(subtract(this.beforeEnd, this.afterStart), chord) >= rounding &&
      dot(subtract(this.end.at, this.beforeEnd), chord) >= rounding
    );
  }

  /** The way from one of its ends to the other. */
  // @inline
  chordFrom(vertex: Vertex): Point {
    return vertex === this.start ? this.chord : f64x2.neg(this.chord);
  }

  /** Whether the hull leaves one of its ends to the side that the unit vector `axis` points to. */
  leans(vertex: Vertex, axis: Point): bool {
    // A control point that lies on its end differs from the vertex by the rounding of that.
    return (
      leansBy(this.chordFrom(vertex), axis) >= 0 &&
      leansBy(subtract(this.afterStart, vertex.at), axis) >= -vertex.grain &&
      leansBy(subtract(this.beforeEnd, vertex.at), axis) >= -vertex.grain
    );
  }
}

export function newStretch(curve: Curve, first: f64, last: f64, start: Vertex, end: Vertex, depth: u8): Stretch {
  const stretch = create<Stretch>();
  const from = first / curve.steps;
  const to = last / curve.steps;
  stretch.afterStart = curve.isLine ? start.at : curve.blossom(from, to, from);
  stretch.beforeEnd = curve.degree === Degree.Cubic ? curve.blossom(from, to, to) : stretch.afterStart;
  stretch.first = first;
  stretch.last = last;
  stretch.margin = 4 * (curve.sag + start.grain + end.grain);
  stretch.curve = curve;
  stretch.start = start;
  stretch.end = end;
  stretch.depth = depth;
  stretch.isFinished = stretch.isStep = last - first <= LONGEST_STEP;
  return stretch;
}

// @inline
function leansBy(vector: Point, axis: Point): f64 {
  return dot(vector, axis) - LEAN * length(vector);
}

/** Zero stays zero. */
// @inline
function unit(vector: Point): Point {
  const size = length(vector);
  return f64x2.div(vector, f64x2.splat(size > 0 ? size : 1));
}

/** Along the chord of `a`, or across it. */
function areApartByChord(a: Stretch, b: Stretch): bool {
  const axis = unit(a.chord);
  const xAxis = point(xOf(axis), -yOf(axis));
  const yAxis = swapAxes(axis);
  const a0 = transform(xAxis, yAxis, a.start.at);
  const a1 = transform(xAxis, yAxis, a.afterStart);
  const a2 = transform(xAxis, yAxis, a.beforeEnd);
  const a3 = transform(xAxis, yAxis, a.end.at);
  const b0 = transform(xAxis, yAxis, b.start.at);
  const b1 = transform(xAxis, yAxis, b.afterStart);
  const b2 = transform(xAxis, yAxis, b.beforeEnd);
  const b3 = transform(xAxis, yAxis, b.end.at);
  const before = subtract(leastOf(a0, a1, a2, a3), mostOf(b0, b1, b2, b3));
  const after = subtract(leastOf(b0, b1, b2, b3), mostOf(a0, a1, a2, a3));
  return v128.any_true(f64x2.gt(f64x2.pmax(before, after), f64x2.splat(a.margin + b.margin)));
}

// @inline
function leastOf(a: Point, b: Point, c: Point, d: Point): Point {
  return f64x2.pmin(f64x2.pmin(a, b), f64x2.pmin(c, d));
}

// @inline
function mostOf(a: Point, b: Point, c: Point, d: Point): Point {
  return f64x2.pmax(f64x2.pmax(a, b), f64x2.pmax(c, d));
}

function partAt(vertex: Vertex, a: Stretch, b: Stretch): bool {
  const axis = unit(subtract(unit(a.chordFrom(vertex)), unit(b.chordFrom(vertex))));
  return a.leans(vertex, axis) && b.leans(vertex, f64x2.neg(axis));
}

/** Whether `stretch` has `vertex` on the line, and keeps to one side of it from there. */
function leavesLine(stretch: Stretch, vertex: Vertex, line: Stretch): bool {
  const heading = unit(line.chord);
  const normal = point(yOf(heading), -xOf(heading));
  const isOnLine = abs(dot(subtract(vertex.at, line.start.at), normal)) <= vertex.grain;
  if (!isOnLine) return false;
  vertex.isBusy = true;
  return stretch.leans(vertex, normal) || stretch.leans(vertex, f64x2.neg(normal));
}

/** Whether the hulls surely have nothing in common, unless it is an end of `a`. Only `b` may be a line. */
export function areApart(a: Stretch, b: Stretch): bool {
  if (v128.any_true(v128.or(f64x2.gt(a.least, b.most), f64x2.gt(b.least, a.most)))) return true;
  if (b.curve.isLine && (leavesLine(a, a.start, b) || leavesLine(a, a.end, b))) return true;
  if (a.start === b.start || a.start === b.end) return partAt(a.start, a, b);
  if (a.end === b.start || a.end === b.end) return partAt(a.end, a, b);
  return areApartByChord(a, b) || areApartByChord(b, a);
}

/** A single step is never the one to cut. */
export function isLarger(a: Stretch, b: Stretch): bool {
  return b.isStep || (!a.isStep && dot(a.chord, a.chord) >= dot(b.chord, b.chord));
}
