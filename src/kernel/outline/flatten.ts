import { Curve, MAX_DEPTH, Polynomial } from "./curve";
import { add, POINT_BYTES } from "./point";
import { balanceChords, Polygon } from "./polygon";

/**
 * The area, in pixels, that one chord may cut off before balancing. Balancing leaves at most a
 * fifth of it in any pixel: 2 levels of 255.
 */
export const CHORD_AREA: f64 = 0.025;
/** A lone chord cannot be balanced, so it may cut off only this much. */
const LONE_CHORD_AREA: f64 = 0.004;
/** Longer runs are halved, so that the parts out of view can be dropped. */
export const MAX_STEPS = 64;

/** How many equal steps a curve with this `bulge` needs, or more than `MAX_STEPS`. */
// @inline
export function stepsFor(bulge: f64): i32 {
  if (bulge <= LONE_CHORD_AREA) return 1;
  if (!(bulge < 1e6)) return MAX_STEPS + 1;
  // A third of a float's bits is its cube root, to 3%.
  const root = reinterpret<f32>(reinterpret<u32>(f32(bulge * (1 / CHORD_AREA))) / 3 + 0x2a510680);
  return max(2, i32(root) + 1);
}

const polynomial = changetype<Polynomial>(memory.data(offsetof<Polynomial>(), 16));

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
  const step = 1 / f64(steps);
  for (let at = first, t = step; at < last; at += POINT_BYTES, t += step) {
    v128.store(at, add(polynomial.origin, polynomial.travelAt(t)));
  }
  balanceChords(first - POINT_BYTES, steps);
}
