import { Curve } from "./curve";
import { toPenSpace } from "./pen";
import { length, Point, subtract } from "./point";

/** Legs shorter than this share of the control polygon point nowhere in particular. */
const NEGLIGIBLE_LEG: f64 = 1e-7;
/** Tangents then stay within 120° of each other, so there is no cusp. */
const GENTLE_TURN: f64 = 1;

/** How a curve's control polygon runs in pen space. */
@unmanaged
export class Course {
  startHeading: Point;
  middleHeading: Point;
  endHeading: Point;
  length: f64;
  /** Roughly the angle turned in all, in radians. */
  turn: f64;
  isGentle: bool;

  /** Returns false for a curve that goes nowhere. */
  measure(curve: Curve): bool {
    let first = toPenSpace(subtract(curve.p1, curve.p0));
    let middle = toPenSpace(subtract(curve.p2, curve.p1));
    let last = toPenSpace(subtract(curve.p3, curve.p2));
    const firstLength = length(first);
    const middleLength = length(middle);
    const lastLength = length(last);
    this.length = firstLength + middleLength + lastLength;
    if (!(this.length > 0)) return false;
    first = f64x2.div(first, f64x2.splat(firstLength));
    middle = f64x2.div(middle, f64x2.splat(middleLength));
    last = f64x2.div(last, f64x2.splat(lastLength));

    const negligible = this.length * NEGLIGIBLE_LEG;
    if (middleLength <= negligible) middle = firstLength > negligible ? first : last;
    if (firstLength <= negligible) first = middle;
    if (lastLength <= negligible) last = middle;
    this.startHeading = first;
    this.middleHeading = middle;
    this.endHeading = last;
    const firstTurn = length(subtract(middle, first));
    const secondTurn = length(subtract(last, middle));
    this.turn = firstTurn + secondTurn;
    this.isGentle = firstTurn <= GENTLE_TURN && secondTurn <= GENTLE_TURN;
    return true;
  }
}

/** A piece this short, in pixels, that still turns sharply is a cusp. */
export const CUSP_SIZE: f64 = 1e-3;
