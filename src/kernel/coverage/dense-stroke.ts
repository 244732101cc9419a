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
import { disc, enclose, fillCapsule, fillPiece, Outline, ratesOf, strip } from "./convex";

/** In samples. Pieces that meet overlap by this much, so that rounding opens no crack between them. */
const SEAM: f64 = 0.01;
/** The far side of a strip that stands for a half-plane. */
const FAR: f64 = 1e6;
/** In samples. A join that opens the stroke's edge by less is left out. */
const SMOOTH_GAP: f64 = 0.03;

/** In pixels. A segment this short is one piece with its joins, where those are whole discs. */
const LONGEST_CAPSULE: f64 = 2;

/** For each band the first segment that waits for it, and for each segment the next: by its end vertex, or 0. */
const heads = staticRecord<Scratch>();
const links = staticRecord<Scratch>();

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
      sampleBand(band, left, top, top + rows);
      sweepBits<Painter>(left, top, rows, firstRow, endRow);
    }
  }
}

// @inline
function file(segment: u32, band: i32): void {
  store<u32>(links.start + (segment << 2), load<u32>(heads.start + (band << 2)));
  store<u32>(heads.start + (band << 2), segment);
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

function fileSegments(top: f64, bottom: f64, bandShift: i32): void {
  const count = u32(outline.size / POINT_BYTES);
  heads.reserveZeroed(((floorToInt(bottom - top) >> bandShift) + 2) << 2);
  links.reserve(count << 2);
  for (let segment: u32 = 1; segment < count; segment++) {
    const role = load<u8>(roles.start + segment);
    if (role === 0) continue;
    const end = outline.points + segment * POINT_BYTES;
    const reach = reachOf(end, role);
    const least = yOf(f64x2.pmin(v128.load(end - POINT_BYTES), v128.load(end))) - reach;
    const most = yOf(f64x2.pmax(v128.load(end - POINT_BYTES), v128.load(end))) + reach;
    if (most > top && least < bottom) file(segment, max(floorToInt(least - top), 0) >> bandShift);
  }
}

function sampleBand(band: i32, left: f64, top: f64, bottom: f64): void {
  // The first line of samples is half a spacing down.
  const corner = point(left, top + 0.5 / f64(SAMPLES));
  const radius = pen.deviceRadius * SAMPLES;
  for (let next = load<u32>(heads.start + (band << 2)); next !== 0; ) {
    const segment = next;
    next = load<u32>(links.start + (segment << 2));
    const role = load<u8>(roles.start + segment);
    const end = outline.points + segment * POINT_BYTES;
    const start = v128.load(end - POINT_BYTES);
    if (yOf(f64x2.pmax(start, v128.load(end))) + reachOf(end, role) > bottom) file(segment, band + 1);

    const step = subtract(v128.load(end), start);
    const from = scale(subtract(start, corner), SAMPLES);
    if (role & Role.InRoundStroke && dot(step, step) < LONGEST_CAPSULE * LONGEST_CAPSULE) {
      fillCapsule(from, add(from, scale(step, SAMPLES)), radius);
      continue;
    }
    const length = sqrt(dot(step, step));
    const heading = scale(step, 1 / length);
    const capLength = pen.cap === Cap.Square ? radius : 0;
    const before = role & Role.CapAtStart ? capLength : 0;
    const after = role & Role.CapAtEnd ? capLength : 0;
    sampleRectangle(from, heading, -before - SEAM, length * SAMPLES + after + SEAM, radius);
    if (role & Role.JoinAtStart) {
      const lastStep = subtract(start, v128.load(end - 2 * POINT_BYTES));
      sampleJoin(from, scale(lastStep, 1 / sqrt(dot(lastStep, lastStep))), heading, radius, pen.join);
    }
    if (pen.cap !== Cap.Round) continue;
    // A round cap is the join of a turn straight back.
    if (role & Role.CapAtStart) sampleJoin(from, f64x2.neg(heading), heading, radius, Join.Round);
    if (role & Role.CapAtEnd)
      sampleJoin(add(from, scale(step, SAMPLES)), heading, f64x2.neg(heading), radius, Join.Round);
  }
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
