// A dense stroke of straight lines, sampled as what the standard says it is: the union of a rectangle for each segment
// and a wedge for each join. No outline is made, so the cost follows the ink and not the crossings. The pen is a circle.
import { Cap, Join } from "../abi";
import { floorToInt } from "../integers";
import { leftOf, pen } from "../outline/pen";
import { add, cross, dot, POINT_BYTES, Point, point, scale, subtract, yOf } from "../outline/point";
import { outline } from "../outline/polygon";
import { Role, roles } from "../outline/polyline";
import { staticRecord } from "../record";
import { Scratch } from "../scratch";
import { layOutBits, SAMPLES, sweepBits } from "./bits";
import { disc, enclose, fillPiece, Outline, ratesOf, strip } from "./convex";
import { MOST_SEGMENTS, STRETCH_REACH, sampleStretch, useRadius, WIDEST_RADIUS } from "./round-stretch";

/** In samples. Pieces that meet overlap by this much, so that rounding opens no crack between them. */
const SEAM: f64 = 0.01;
/** The far side of a strip that stands for a half-plane. */
const FAR: f64 = 1e6;
/** In samples. A join that opens the stroke's edge by less is left out. */
const SMOOTH_GAP: f64 = 0.03;

/** A segment, or a stretch of short ones, that waits for a band. Segments go by their end vertex. */
@unmanaged
class Entry {
  segment: u32;
  /** Of a stretch, or else 0. */
  lastSegment: u32;
  lastBand: i32;
  next: usize;
}

const entries = staticRecord<Scratch>();
/** For each band the first entry, or 0. */
const heads = staticRecord<Scratch>();

/** The vertices that `outlineDenseLines` left, as a source of coverage within a box. */
@unmanaged
export class DenseStrokeSource {
  cover<Painter>(left: i32, firstRow: i32, right: i32, endRow: i32): void {
    const bandShift = layOutBits(right - left);
    const rows = 1 << bandShift;
    // Bands lie where they would for any rows, so that each pixel is rounded alike.
    const origin = firstRow & -rows;
    fileSegments(origin, endRow, bandShift);
    for (let band = 0, top = origin; top < endRow; band++, top += rows) {
      if (load<u32>(heads.start + (band << 2)) === 0) continue;
      sampleBand(band, left, top);
      sweepBits<Painter>(left, top, rows, firstRow, endRow);
    }
  }
}

// @inline
function file(entry: Entry, band: i32): void {
  entry.next = load<usize>(heads.start + (band << 2));
  store<usize>(heads.start + (band << 2), changetype<usize>(entry));
}

// @inline
function vertexAt(index: u32): usize {
  return outline.points + index * POINT_BYTES;
}

/** How far the pieces of a segment reach above and below it. */
// @inline
function reachOf(end: usize, role: i32): f64 {
  // The corner of a square cap.
  if (pen.join !== Join.Miter || !(role & Role.JoinAtStart)) return pen.deviceRadius * Math.SQRT2;
  const last = subtract(v128.load(end - POINT_BYTES), v128.load(end - 2 * POINT_BYTES));
  const next = subtract(v128.load(end), v128.load(end - POINT_BYTES));
  // A miter is 1 / cos θ/2 long, which up to a turn of 120° is at most 2.
  const along = dot(last, next);
  const isSharp = i32(along < 0) & i32(4 * along * along > dot(last, last) * dot(next, next));
  return pen.deviceRadius * (isSharp ? max<f64>(pen.miterLimit, 2) : 2);
}

// @inline
function isInStretch(segment: u32, start: Point): bool {
  const isNear = f64x2.le(f64x2.abs(subtract(v128.load(vertexAt(segment)), start)), f64x2.splat(STRETCH_REACH));
  return (load<u8>(roles.start + segment) & Role.InRoundStroke) !== 0 && i64x2.all_true(isNear);
}

function fileSegments(top: f64, bottom: f64, bandShift: i32): void {
  const count = u32(outline.size / POINT_BYTES);
  const hasStretches = pen.join === Join.Round && pen.deviceRadius <= WIDEST_RADIUS;
  if (hasStretches) useRadius(pen.deviceRadius * SAMPLES);
  heads.reserveZeroed(((floorToInt(bottom - top) >> bandShift) + 2) << 2);
  let entry = changetype<Entry>(entries.reserve(count * offsetof<Entry>()));
  for (let segment: u32 = 1; segment < count; segment++) {
    const role = load<u8>(roles.start + segment);
    if (role === 0) continue;
    const start = v128.load(vertexAt(segment - 1));
    let least = f64x2.pmin(start, v128.load(vertexAt(segment)));
    let most = f64x2.pmax(start, v128.load(vertexAt(segment)));
    let reach = pen.deviceRadius;
    entry.segment = segment;
    if (hasStretches && isInStretch(segment, start)) {
      while (segment + 1 - entry.segment < u32(MOST_SEGMENTS) && isInStretch(segment + 1, start)) {
        least = f64x2.pmin(least, v128.load(vertexAt(++segment)));
        most = f64x2.pmax(most, v128.load(vertexAt(segment)));
      }
      entry.lastSegment = segment;
    } else {
      reach = reachOf(vertexAt(segment), role);
      entry.lastSegment = 0;
    }
    if (yOf(most) + reach <= top || yOf(least) - reach >= bottom) continue;
    entry.lastBand = floorToInt(yOf(most) + reach - top) >> bandShift;
    file(entry, max(floorToInt(yOf(least) - reach - top), 0) >> bandShift);
    entry = changetype<Entry>(changetype<usize>(entry) + offsetof<Entry>());
  }
}

function sampleBand(band: i32, left: f64, top: f64): void {
  // The first line of samples is half a spacing down.
  const corner = point(left, top + 0.5 / f64(SAMPLES));
  for (let next = load<usize>(heads.start + (band << 2)); next !== 0; ) {
    const entry = changetype<Entry>(next);
    next = entry.next;
    if (entry.lastBand > band) file(entry, band + 1);
    if (entry.lastSegment === 0) sampleSegment(entry.segment, corner);
    else sampleStretch(vertexAt(entry.segment - 1), vertexAt(entry.lastSegment), corner);
  }
}

// @inline
function sampleSegment(segment: u32, corner: Point): void {
  const radius = pen.deviceRadius * SAMPLES;
  const role = load<u8>(roles.start + segment);
  const start = v128.load(vertexAt(segment - 1));
  const step = subtract(v128.load(vertexAt(segment)), start);
  const from = scale(subtract(start, corner), SAMPLES);
  const length = sqrt(dot(step, step));
  const heading = scale(step, 1 / length);
  const capLength = pen.cap === Cap.Square ? radius : 0;
  const before = role & Role.CapAtStart ? capLength : 0;
  const after = role & Role.CapAtEnd ? capLength : 0;
  sampleRectangle(from, heading, -before - SEAM, length * SAMPLES + after + SEAM, radius);
  if (role & Role.JoinAtStart) {
    const lastStep = subtract(start, v128.load(vertexAt(segment - 2)));
    sampleJoin(from, scale(lastStep, 1 / sqrt(dot(lastStep, lastStep))), heading, radius, pen.join);
  }
  if (pen.cap !== Cap.Round) return;
  // A round cap is the join of a turn straight back.
  if (role & Role.CapAtStart) sampleJoin(from, f64x2.neg(heading), heading, radius, Join.Round);
  if (role & Role.CapAtEnd)
    sampleJoin(add(from, scale(step, SAMPLES)), heading, f64x2.neg(heading), radius, Join.Round);
}

/** From `near` to `far` along the heading, and `radius` to either side. */
// @inline
function sampleRectangle(origin: Point, heading: Point, near: f64, far: f64, radius: f64): void {
  const across = leftOf(heading);
  const from = add(origin, scale(heading, near));
  const to = add(origin, scale(heading, far));
  const spread = scale(f64x2.abs(across), radius);
  if (!enclose(subtract(f64x2.pmin(from, to), spread), add(f64x2.pmax(from, to), spread))) return;
  const sides = strip(origin, ratesOf(across), -radius, radius);
  fillPiece(Outline.Rectangle, sides, strip(origin, ratesOf(heading), near, far), sides, sides);
}

/** The wedge that is ahead of the last segment and behind the next, closed by an arc, a line or the stroke's two edges. */
function sampleJoin(vertex: Point, last: Point, next: Point, radius: f64, style: Join): void {
  const sine = cross(last, next);
  const cosine = dot(last, next);
  if (radius * abs(sine) < SMOOTH_GAP && cosine > 0) return;
  const outward = copysign<f64>(1, sine);
  const before = scale(leftOf(last), outward);
  const after = scale(leftOf(next), outward);
  const zero = f64x2.splat(0);
  let least = f64x2.pmin(f64x2.pmin(before, after), zero);
  let most = f64x2.pmax(f64x2.pmax(before, after), zero);
  const hasMiter = style === Join.Miter && (1 + cosine) * pen.miterLimit * pen.miterLimit >= 2 && cosine > -1 + 1e-15;
  if (hasMiter) {
    const tip = scale(add(before, after), 1 / (1 + cosine));
    least = f64x2.pmin(least, tip);
    most = f64x2.pmax(most, tip);
  } else if (style === Join.Round) {
    // The arc is at its farthest along an axis where the path turns back along it.
    least = v128.bitselect(f64x2.splat(-1), least, v128.and(f64x2.le(last, zero), f64x2.ge(next, zero)));
    most = v128.bitselect(f64x2.splat(1), most, v128.and(f64x2.ge(last, zero), f64x2.le(next, zero)));
  }
  if (!enclose(add(vertex, scale(least, radius)), add(vertex, scale(most, radius)))) return;
  const ahead = strip(vertex, ratesOf(last), -SEAM, FAR);
  const behind = strip(vertex, ratesOf(next), -FAR, SEAM);
  if (hasMiter) {
    const lastEdge = strip(vertex, ratesOf(before), -FAR, radius);
    fillPiece(Outline.Kite, ahead, behind, lastEdge, strip(vertex, ratesOf(after), -FAR, radius));
  } else if (style === Join.Round) {
    fillPiece(Outline.Sector, ahead, behind, disc(vertex, radius), ahead);
  } else {
    // The chord is square to last − next, a vector of length 2 sin θ/2, and r cos θ/2 from the vertex.
    const chord = strip(vertex, ratesOf(subtract(last, next)), -FAR, radius * abs(sine));
    fillPiece(Outline.Triangle, ahead, behind, chord, ahead);
  }
}
