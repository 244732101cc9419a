import { staticRecord } from "../record";
import { balanceChords, END_STEP, MAX_STEPS, stepSize, stepsFor } from "./chords";
import { Curve, MAX_DEPTH, Polynomial } from "./curve";
import { add, POINT_BYTES } from "./point";
import { Polygon } from "./polygon";

const polynomial = staticRecord<Polynomial>();

/** Continues `polygon`, whose last point is the curve's start, to the curve's end. */
export function flattenCurve(curve: Curve, polygon: Polygon, depth: i32 = 0): void {
  let steps = stepsFor(curve.bulge);
  if (steps > 8 && (curve.missesView(0) || depth === MAX_DEPTH)) steps = 1;
  if (steps > MAX_STEPS) {
    curve.halve();
    flattenCurve(curve.firstPart, polygon, depth + 1);
    flattenCurve(curve.secondPart, polygon, depth + 1);
    return;
  }
  const first = polygon.extend(steps);
  const last = first + (steps - 1) * POINT_BYTES;
  v128.store(last, curve.p3);
  if (steps === 1) return;
  polynomial.set(curve);
  const step = stepSize(steps);
  for (let at = first, t = END_STEP * step; at < last; at += POINT_BYTES, t += step) {
    v128.store(at, add(polynomial.origin, polynomial.travelAt(t)));
  }
  balanceChords(first - POINT_BYTES, steps);
}
