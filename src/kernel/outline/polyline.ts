// A path of straight lines as its bare vertices, and whether its stroke is dense: so full of crossings, nearly all of
// them hidden, that sampling it (coverage/dense-stroke.ts) costs a fraction of untangling it.
import { Cap, Join } from "../abi";
import { staticRecord } from "../record";
import { Scratch } from "../scratch";
import { Curve } from "./curve";
import { reader, readSubpath, setPathEnd, subpathStart } from "./path";
import { pen } from "./pen";
import { add, cross, dot, POINT_BYTES, Point, subtract, xOf, yOf } from "./point";
import { measureOutline, outline, outlineBounds } from "./polygon";
import { isRoundingNoise } from "./stroker";

/** Flags for what is drawn with the segment that ends at a vertex. */
export enum Role {
  Segment = 1,
  JoinAtStart = 2,
  CapAtStart = 4,
  CapAtEnd = 8,
  /** Its subpath's stroke is just all that lies within the pen's radius of it. */
  InRoundStroke = 16,
}

/** A stroke can count as dense only with this many bytes in its path, a pen this thin, and all of it this near. */
const LEAST_PATH_BYTES: usize = 48 * 8;
const WIDEST_RADIUS: f64 = 4;
const FARTHEST: f64 = 1e6;
/** A coastline: its segments are shorter than this many pixels, and this share of its corners are too tight to cut. */
const FINE_SEGMENT: f64 = 2;
const LEAST_ROUGH_SHARE: f64 = 0.125;
/** A series or a graph: it has this many segments, and each can be expected to cross this many others. */
const MANY_SEGMENTS = 1024;
const LEAST_CROSSINGS: f64 = 2;
/** With that many, a rough line is dense even with segments this long. */
const FINE_SEGMENT_OF_MANY: f64 = 12;

/** A `Role` for each point of `outline`, and then a 0. */
export const roles = staticRecord<Scratch>();

@unmanaged
class Survey {
  last: Point;
  /** Along each axis. */
  travel: Point;
  segmentCount: i32;
  /** Of the next vertex. */
  role: i32;
  hasCurve: bool;

  // @inline
  line(_: Point, to: Point): void {
    if (isRoundingNoise(survey.last, to)) return;
    survey.segmentCount++;
    survey.travel = add(survey.travel, f64x2.abs(subtract(to, survey.last)));
    addVertex(to, survey.role);
    survey.role = Role.Segment | Role.JoinAtStart;
  }

  // @inline
  curve(_: Curve): void {
    survey.hasCurve = true;
  }
}

const survey = staticRecord<Survey>();

// @inline
function addVertex(vertex: Point, role: i32): void {
  store<u8>(roles.start + outline.size / POINT_BYTES, role);
  outline.add(vertex);
  survey.last = vertex;
}

// @inline
function addRole(offset: usize, role: Role): void {
  const at = roles.start + offset / POINT_BYTES;
  store<u8>(at, load<u8>(at) | role);
}

/**
 * Returns whether the path is only lines and the pen's stroke of it is dense. If so, its vertices are in `outline`, and
 * the stroke is within `outlineBounds`.
 */
export function outlineDenseLines(path: usize, end: usize): bool {
  if (end - path < LEAST_PATH_BYTES || !pen.isCircle || !(pen.deviceRadius <= WIDEST_RADIUS)) return false;
  outline.clear();
  setPathEnd(end);
  // A vertex takes 24 bytes of the path, and a close 8 for the two that it adds.
  roles.reserve((end - path) >> 2);
  memory.fill(changetype<usize>(survey), 0, offsetof<Survey>());
  for (let at = path; at < end && !survey.hasCurve; ) {
    const second = outline.size + POINT_BYTES;
    survey.role = Role.Segment;
    addVertex(subpathStart(at), 0);
    at = readSubpath<Survey>(at);
    if (outline.size === second) continue;
    if (reader.wasClosed) {
      // The first segment comes once more, for the sake of its join.
      addVertex(v128.load(outline.points + second), Role.Segment | Role.JoinAtStart);
    } else {
      addRole(second, Role.CapAtStart);
      addRole(outline.size - POINT_BYTES, Role.CapAtEnd);
    }
    if (pen.join !== Join.Round || !(reader.wasClosed || pen.cap === Cap.Round)) continue;
    for (let vertex = second; vertex < outline.size; vertex += POINT_BYTES) addRole(vertex, Role.InRoundStroke);
  }
  store<u8>(roles.start + outline.size / POINT_BYTES, 0);
  return !survey.hasCurve && measureOutline() && isDense() && boundStroke();
}

/** Widens the bounds of the vertices by the pen. Returns whether they are near enough to sample. */
function boundStroke(): bool {
  const radii = max<f64>(pen.join === Join.Miter ? pen.miterLimit : 1, pen.cap === Cap.Square ? Math.SQRT2 : 1);
  const reach = f64x2.splat(pen.deviceRadius * radii);
  const least = subtract(v128.load(outlineBounds), reach);
  const most = add(v128.load(outlineBounds, 16), reach);
  v128.store(outlineBounds, least);
  v128.store(outlineBounds, most, 16);
  return i64x2.all_true(f64x2.lt(f64x2.max(f64x2.neg(least), most), f64x2.splat(FARTHEST)));
}

function isDense(): bool {
  const count = f64(survey.segmentCount);
  const length = xOf(survey.travel) + yOf(survey.travel);
  const longest = count >= MANY_SEGMENTS ? FINE_SEGMENT_OF_MANY : FINE_SEGMENT;
  if (length < longest * count && hasRoughCorners(LEAST_ROUGH_SHARE * count)) return true;
  // Lines of total length L, strewn over an area A, cross about L² / A times (Buffon's needle).
  const size = add(subtract(v128.load(outlineBounds, 16), v128.load(outlineBounds)), f64x2.splat(4));
  return count >= MANY_SEGMENTS && length * length >= LEAST_CROSSINGS * count * xOf(size) * yOf(size);
}

function hasRoughCorners(least: f64): bool {
  const radius = pen.deviceRadius;
  let count = 0;
  for (let vertex: usize = 2; vertex < outline.size / POINT_BYTES && f64(count) < least; vertex++) {
    if (!(load<u8>(roles.start + vertex) & Role.JoinAtStart)) continue;
    const corner = outline.points + (vertex - 1) * POINT_BYTES;
    const last = subtract(v128.load(corner), v128.load(corner - POINT_BYTES));
    const next = subtract(v128.load(corner + POINT_BYTES), v128.load(corner));
    const before = dot(last, last);
    const after = dot(next, next);
    // The stroker's own test, r sin θ > the shorter segment, squared.
    const area = cross(last, next);
    const isTight = radius * radius * area * area > (before < after ? before : after) * before * after;
    // Or it doubles back, and the shorter segment never gets clear of the longer.
    const isFolded = area * area < 4 * radius * radius * (before < after ? after : before);
    count += i32(isTight) | (i32(isFolded) & i32(dot(last, next) < 0));
  }
  return f64(count) >= least;
}
