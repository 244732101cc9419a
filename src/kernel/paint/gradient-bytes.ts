// The commonest gradient, on the commonest target. Between two stops of one alpha, a linear gradient's colour changes by
// the same amount from each pixel of a row to the next, so it takes only additions.
import { addProduct, firstLane, lastLane, roundToInts, scale, secondLane, thirdLane } from "../pixels/vector";
import { shaded } from "./run";

/** Each channel is in 8.16 fixed point, which drifts by under a thousandth of a level along a run. */
const ONE: f32 = 65536;

/** Four neighbours' values of one channel, with the half that rounds. */
// @inline
function fourOf(first: v128, step: v128): v128 {
  return i32x4.add(roundToInts(scale(addProduct(first, f32x4(0, 1, 2, 3), step), ONE / 8)), i32x4.splat(4096));
}

/** `first` is the first pixel's premultiplied colour, out of 255, and `step` is what each further pixel adds. */
export function shadeEvenly(first: v128, step: v128, count: i32): void {
  // `roundToInts` takes 22 bits, so the values get their last three by a shift.
  let red = i32x4.shl(fourOf(firstLane(first), firstLane(step)), 3);
  let green = i32x4.shl(fourOf(secondLane(first), secondLane(step)), 3);
  let blue = i32x4.shl(fourOf(thirdLane(first), thirdLane(step)), 3);
  const alpha = i32x4.shl(i32x4.shr_u(fourOf(lastLane(first), f32x4.splat(0)), 13), 24);
  const leaps = i32x4.trunc_sat_f32x4_s(f32x4.nearest(scale(step, 4 * ONE)));
  const redLeap = firstLane(leaps);
  const greenLeap = secondLane(leaps);
  const blueLeap = thirdLane(leaps);
  for (let at = shaded, end = shaded + (count << 2); at < end; at += 16) {
    const redGreen = v128.or(i32x4.shr_u(red, 16), v128.and(i32x4.shr_u(green, 8), i32x4.splat(0xff00)));
    v128.store(at, v128.or(redGreen, v128.or(v128.and(blue, i32x4.splat(0xff0000)), alpha)));
    red = i32x4.add(red, redLeap);
    green = i32x4.add(green, greenLeap);
    blue = i32x4.add(blue, blueLeap);
  }
}
