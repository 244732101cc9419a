// Strokes a curve as the area that the pen's diameter sweeps while it stays normal to the curve.

import { HAIR, HAIR_SHARE, Join } from "../abi";
import { staticRecord } from "../record";
import { balanceChords, END_STEP, MAX_STEPS, precision, stepSize, stepsFor } from "./chords";
import { Course, CUSP_SIZE } from "./course";
import { Curve, MAX_DEPTH, Polynomial } from "./curve";
import { offsetFor, pen, toPenSpace } from "./pen";
import { add, cross, dot, extent, POINT_BYTES, Point, scale, subtract } from "./point";
import { Polygon } from "./polygon";
import { addEdgePoints, arriveAt, isRoundingNoise, leftEdge, rightEdge, turnTo } from "./stroker";
import { missesView } from "./view";

/** Where rounding hides what is in view, halving would never end. */
const MAX_HALVINGS = 4 * MAX_DEPTH;
/** Enough to keep the stroke's inside whole where its edges cannot be seen. */
const UNSEEN_STEPS = 8;

/** Which of a whole curve's ends a piece has. */
export enum Ends {
  Start = 1,
  End = 2,
}

const course = staticRecord<Course>();
const polynomial = staticRecord<Polynomial>();
const SAMPLE_BYTES = (MAX_STEPS + 1) * 16;
const centres = memory.data(SAMPLE_BYTES, 16);
const offsets = memory.data(SAMPLE_BYTES, 16);
const edge = memory.data(SAMPLE_BYTES, 16);
const pivots = memory.data(SAMPLE_BYTES, 16);

@unmanaged
class Progress {
  halvingsLeft: i32;
  /** The pen's own join before a curve, and a round one at a cusp inside it. */
  nextJoin: Join;
  /** Whether, among the samples, the curve's radius may be under the pen's. */
  isTight: bool;
}

const progress = staticRecord<Progress>();

/** `join` is for the corner at its start. */
export function strokeCurve(curve: Curve, join: Join): void {
  if (isRoundingNoise(curve.least, curve.most)) return;
  progress.halvingsLeft = MAX_HALVINGS;
  progress.nextJoin = join;
  strokePiece(curve, 0, Ends.Start | Ends.End);
}

/**
 * A control point a hair from its end, as rounded coordinates leave it, bends the curve there within far less than a
 * pixel, and the pen would swing round that hook as a spur. So it is moved onto the end. Halving brings a longer one
 * down to a hair, and whatever the scale, the centre line moves by under half a hair.
 */
// @inline
export function dropHooks(curve: Curve, ends: i32): void {
  const hair = min(HAIR, extent(subtract(curve.most, curve.least)) * HAIR_SHARE);
  if (ends & Ends.Start && extent(subtract(curve.p1, curve.p0)) <= hair) {
    curve.p1 = curve.p0;
    if (extent(subtract(curve.p2, curve.p0)) <= hair) curve.p2 = curve.p0;
  }
  if (ends & Ends.End && extent(subtract(curve.p2, curve.p3)) <= hair) {
    curve.p2 = curve.p3;
    if (extent(subtract(curve.p1, curve.p3)) <= hair) curve.p1 = curve.p3;
  }
}

function strokePiece(curve: Curve, depth: i32, ends: i32): void {
  if (ends) dropHooks(curve, ends);
  if (!course.measure(curve)) return;
  if (curve.missesView(pen.deviceRadius + 1)) {
    skipPiece(curve);
    return;
  }
  const size = extent(subtract(curve.most, curve.least));
  const canHalve = depth < MAX_DEPTH && progress.halvingsLeft > 0 && (course.isGentle || size > CUSP_SIZE);
  if (course.isGentle) {
    // An arc of length L that turns by θ bulges by L²θ / 12. The outer edge is longer than the centre line by the swing
    // s = rθ, which adds (2Ls + s²) θ / 12 to the curve's own bulge. L is about 1.2 times the longer side of its box.
    const swing = pen.deviceRadius * course.turn;
    let steps = stepsFor(curve.bulge + (swing * course.turn * (swing + 2.4 * size)) / 12);
    const isUnseen = steps > MAX_STEPS && edgesMissView(curve);
    if (isUnseen) steps = UNSEEN_STEPS;
    else if (!canHalve) steps = min(steps, MAX_STEPS);
    if (steps <= MAX_STEPS && (samplePiece(curve, steps) || isUnseen || !canHalve)) {
      addPiece(curve, steps);
      return;
    }
  } else if (!canHalve) {
    enterPiece();
    turnTo(course.endHeading, Join.Round, 0);
    addEdgePoints(curve.p3, offsetFor(course.endHeading));
    arriveAt(curve.p3, course.endHeading);
    return;
  }
  progress.halvingsLeft--;
  curve.halve();
  strokePiece(curve.firstPart, depth + 1, ends & Ends.Start);
  strokePiece(curve.secondPart, depth + 1, ends & Ends.End);
}

// @inline
function enterPiece(): void {
  turnTo(course.startHeading, progress.nextJoin, 0);
  progress.nextJoin = Join.Round;
}

function skipPiece(curve: Curve): void {
  enterPiece();
  addEdgePoints(curve.p3, offsetFor(course.endHeading));
  arriveAt(curve.p3, course.endHeading);
}

function edgesMissView(curve: Curve): bool {
  const first = offsetFor(course.startHeading);
  const middle = offsetFor(course.middleHeading);
  const last = offsetFor(course.endHeading);
  const least = f64x2.pmin(f64x2.pmin(first, middle), last);
  const most = f64x2.pmax(f64x2.pmax(first, middle), last);
  // The offsets lie on an arc of the rim, which strays from its chord by r (1 − cos θ/2) ≤ rθ² / 8. The rest is for `turn`
  // being a sum of chords, short of the angle.
  const margin = (pen.deviceRadius * course.turn * course.turn) / 6 + 1;
  return (
    missesView(add(curve.least, least), add(curve.most, most), margin) &&
    missesView(subtract(curve.least, most), subtract(curve.most, least), margin)
  );
}

/** Fills `centres` and `offsets`. Returns false if the turn is so uneven that one step is too coarse. */
function samplePiece(curve: Curve, steps: i32): bool {
  polynomial.set(curve);
  const step = stepSize(steps);
  const toUnitSize = 1 / course.length;
  let centre = curve.p0;
  let heading = course.startHeading;
  // Each step is held to L²θ / 12 again, now with its own L and θ. An end step is √½ as long as the others, so it is due
  // (√½)³ = 0.35 of the area. Both get about a fifth more than is due, since `stepsFor` rounds and an even turn must pass.
  const endArea = steps === 1 ? precision.loneChordArea : 0.4 * precision.chordArea;
  let area = endArea;
  let isFine = true;
  let isAnyTight = false;
  v128.store(centres, centre);
  v128.store(offsets, offsetFor(heading));
  for (let i = 1, t = END_STEP * step; i <= steps; i++, t += step) {
    let nextCentre = curve.p3;
    let nextHeading = course.endHeading;
    if (i === steps) {
      area = endArea;
    } else {
      const travel = polynomial.travelAt(t);
      const tangent = scale(toPenSpace(polynomial.tangentAt(t, travel)), toUnitSize);
      nextCentre = add(polynomial.origin, travel);
      nextHeading = scale(tangent, 1 / sqrt(dot(tangent, tangent)));
    }
    const chord = subtract(nextCentre, centre);
    const turn = abs(cross(heading, nextHeading));
    const outerChord = sqrt(dot(chord, chord)) + pen.deviceRadius * turn;
    // Bitwise, so that the loop has no branch to mispredict.
    isFine = bool(i32(isFine) & i32(outerChord * outerChord * turn <= 12 * area));
    isAnyTight = bool(i32(isAnyTight) | i32(pen.radius * turn > extent(toPenSpace(chord))));
    area = 1.25 * precision.chordArea;
    centre = nextCentre;
    heading = nextHeading;
    v128.store(centres + i * POINT_BYTES, centre);
    v128.store(offsets + i * POINT_BYTES, offsetFor(heading));
  }
  progress.isTight = isAnyTight;
  return isFine;
}

function addPiece(curve: Curve, steps: i32): void {
  enterPiece();
  addEdge(leftEdge, 1, steps);
  addEdge(rightEdge, -1, steps);
  arriveAt(curve.p3, course.endHeading);
}

function addEdge(polygon: Polygon, side: f64, steps: i32): void {
  const first = progress.isTight ? edge : polygon.extend(steps) - POINT_BYTES;
  for (let at = 0; at <= steps * POINT_BYTES; at += POINT_BYTES) {
    v128.store(first + at, add(v128.load(centres + at), scale(v128.load(offsets + at), side)));
  }
  balanceChords(first, steps);
  if (progress.isTight) addTightEdge(polygon, side, steps);
}

/**
 * Where the curve's radius is under the pen's, neighbouring normals cross at a pivot, and the edge
 * beyond runs backwards and would cancel ink. There the outline follows the pivots (the evolute)
 * instead, and adds the wedge beyond them the right way round. After Nehab, "Converting stroked
 * primitives to filled primitives" (2020).
 */
function addTightEdge(polygon: Polygon, side: f64, steps: i32): void {
  const end = steps * POINT_BYTES;
  for (let at = 0; at < end; ) {
    const from = at;
    while (at < end && findPivot(at, side)) at += POINT_BYTES;
    if (at === from) {
      at += POINT_BYTES;
    } else {
      addPoints(polygon, pivots + from, pivots + at);
      for (let back = edge + at; back >= edge + from; back -= POINT_BYTES) polygon.add(v128.load(back));
      addPoints(polygon, pivots + from, pivots + at);
    }
    polygon.add(v128.load(edge + at));
  }
}

/** Stores where the normal at this sample crosses the next, if that is within the stroke. */
function findPivot(at: i32, side: f64): bool {
  const centre = v128.load(centres + at);
  const chord = scale(subtract(v128.load(centres + at, 16), centre), 1 / pen.deviceRadius);
  const normal: Point = scale(v128.load(offsets + at), side / pen.deviceRadius);
  const nextNormal: Point = scale(v128.load(offsets + at, 16), side / pen.deviceRadius);
  const spread = cross(normal, nextNormal);
  const along = cross(chord, nextNormal) / spread;
  const nextAlong = cross(chord, normal) / spread;
  v128.store(pivots + at, add(centre, scale(normal, along * pen.deviceRadius)));
  return along > 0 && along < 1 && nextAlong > 0 && nextAlong < 1;
}

function addPoints(polygon: Polygon, from: usize, to: usize): void {
  for (let at = from; at < to; at += POINT_BYTES) polygon.add(v128.load(at));
}
