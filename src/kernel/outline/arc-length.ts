// Distances along one gentle curve, in user space.
import { staticRecord } from "../record";
import { Curve, Polynomial } from "./curve";
import { headingOf, pen, toPenSpace } from "./pen";
import { length, Point } from "./point";

const INTERVALS = 8;

const polynomial = staticRecord<Polynomial>();
/** Distance per interval, at each interval's ends and middle. */
const speeds = memory.data((2 * INTERVALS + 1) * 8, 8);
/** Distance from the start to each interval's end. */
const distances = memory.data((INTERVALS + 1) * 8, 8);

/** Tabulates the curve by Simpson's rule and returns its length. */
export function measureCurve(curve: Curve): f64 {
  polynomial.set(curve);
  for (let i = 0; i <= 2 * INTERVALS; i++) {
    const t = f64(i) / (2 * INTERVALS);
    const tangent = toPenSpace(polynomial.tangentAt(t, polynomial.travelAt(t)));
    store<f64>(speeds + i * 8, (length(tangent) * pen.userUnit) / (polynomial.weightAt(t) * INTERVALS));
  }
  let total: f64 = 0;
  for (let i = 0; i < INTERVALS; i++) {
    const at = speeds + i * 16;
    total += (load<f64>(at) + 4 * load<f64>(at, 8) + load<f64>(at, 16)) / 6;
    store<f64>(distances + i * 8, total, 8);
  }
  return total;
}

/** The t at which the measured curve has run this far. */
export function parameterAt(distance: f64): f64 {
  let interval = 0;
  for (let i = 1; i < INTERVALS; i++) interval += i32(load<f64>(distances + i * 8) < distance);
  const before = load<f64>(distances + interval * 8);
  const span = load<f64>(distances + interval * 8, 8) - before;
  const share = (distance - before) / span;
  if (!(share > 0)) return f64(interval) / INTERVALS;
  const first = load<f64>(speeds + interval * 16) / span;
  const middle = load<f64>(speeds + interval * 16, 8) / span;
  const last = load<f64>(speeds + interval * 16, 16) / span;
  // Solve for a speed that changes linearly, then take one Newton step on the quadratic through all three.
  const slow = (2 * first) / (first + last);
  const guess = (2 * share) / (slow + sqrt(abs(slow * slow + 4 * (1 - slow) * share)));
  const linear = 4 * middle - 3 * first - last;
  const quadratic = 2 * (first + last) - 4 * middle;
  const excess = guess * (first + guess * (linear / 2 + guess * quadratic * (1.0 / 3))) - share;
  const refined = guess - excess / (first + guess * (linear + guess * quadratic));
  return (f64(interval) + (refined >= 0 && refined <= 1 ? refined : min<f64>(share, 1))) / INTERVALS;
}

/** The measured curve's heading, taken just inside its ends, where it may stand still. */
export function headingAt(t: f64): Point {
  const inside = max(1e-6, min(t, 1 - 1e-6));
  return headingOf(polynomial.tangentAt(inside, polynomial.travelAt(inside)));
}
