// Arcs of the pen's rim, for round joins and caps. Their ends are unit vectors in user space.
import { END_STEP, MAX_STEPS, stepSize, stepsFor } from "./chords";
import { curveStack } from "./curve";
import { flattenCurve } from "./flatten";
import { leftOf, pen, toRim } from "./pen";
import { add, dot, POINT_BYTES, Point, scale, subtract } from "./point";
import { Polygon } from "./polygon";

const arc = curveStack();

/** Continues the edge round the rim, by at most half a turn: to the right if `side` is 1, to the left if −1. */
export function addPenArc(edge: Polygon, centre: Point, from: Point, to: Point, side: f64): void {
  // With s and c the sine and cosine of half the angle, Nicholas of Cusa's estimate is θ ≈ 6s / (2 + c). It falls short
  // by about θ⁴ / 2880 of θ, so by a multiple of s⁴; and 6 + 0.28 s⁴ makes it 2 × 3.14 / 2 at a half turn. That is within 1%.
  const sineSquared = abs(1 - dot(from, to)) / 2;
  const angle = ((6 + 0.28 * sineSquared * sineSquared) * sqrt(sineSquared)) / (2 + sqrt(abs(1 - sineSquared)));
  // An arc bulges past its chord by r² (θ − sin θ) / 2 ≈ r²θ³ / 12.
  const steps = stepsFor(pen.deviceRadius * angle * pen.deviceRadius * angle * angle * (1.0 / 12));
  if (steps > MAX_STEPS / 4) {
    addLongArc(edge, centre, from, to, side);
    return;
  }
  const first = edge.extend(steps);
  const last = first + (steps - 1) * POINT_BYTES;
  v128.store(last, add(centre, toRim(to)));
  if (steps === 1) return;
  // Inner points lie outside the rim by as much as balances their chords. A triangle with spokes kr has the area of its
  // sector when k² sin h = h, so k = 1 + h²/12 + h⁴/160 + …. The last divisor is fitted to steps of up to two radians.
  const step = angle * stepSize(steps);
  let spoke = scale(
    turn(from, halfTangent(step * END_STEP) * side),
    1 + step * step * (1.0 / 12 + (step * step) / 200),
  );
  const tangent = halfTangent(step) * side;
  for (let at = first; at < last; at += POINT_BYTES) {
    v128.store(at, add(centre, toRim(spoke)));
    spoke = turn(spoke, tangent);
  }
}

/** tan(θ/2) = θ/2 + θ³/24 + θ⁵/240 + …, with the last divisor lowered to stand for the terms after it. */
// @inline
function halfTangent(angle: f64): f64 {
  const square = angle * angle;
  return angle * (0.5 + square * (1.0 / 24 + square * (1.0 / 200)));
}

/** Turns a vector to the right, by the angle whose half has the tangent t: cos = 2 / (1 + t²) − 1, sin = 2t / (1 + t²). */
// @inline
function turn(vector: Point, tangent: f64): Point {
  const share = 2 / (1 + tangent * tangent);
  return subtract(scale(vector, share - 1), scale(leftOf(vector), share * tangent));
}

/** As two conics, so that a huge pen's rim is divided only where it can be seen. */
function addLongArc(edge: Polygon, centre: Point, from: Point, to: Point, side: f64): void {
  const outward = add(add(from, to), scale(leftOf(subtract(to, from)), side));
  const middle = scale(outward, 1 / sqrt(dot(outward, outward)));
  addConic(edge, centre, from, middle);
  addConic(edge, centre, middle, to);
}

function addConic(edge: Polygon, centre: Point, from: Point, to: Point): void {
  const cosine = dot(from, to);
  const control = add(centre, scale(toRim(add(from, to)), 1 / (1 + cosine)));
  arc.setConic(add(centre, toRim(from)), control, add(centre, toRim(to)), sqrt((1 + cosine) / 2));
  flattenCurve(arc, edge);
}
