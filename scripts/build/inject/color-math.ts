// What the CSS colour library gets in place of the Math functions whose last bit varies by engine.
import { pow as portablePow } from "../../../src/support/portable-math.ts";

export { atan2, cos, sin } from "../../../src/support/portable-math.ts";

/** The library squares and cubes numbers of either sign, and takes other powers of positive ones only. */
export function pow(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  return exponent === 3 ? base * base * base : portablePow(base, exponent);
}

export function cbrt(x: number): number {
  if (x === 0 || !Number.isFinite(x)) return x;
  const root = Math.sign(x) * portablePow(Math.abs(x), 1 / 3);
  // One step of Newton's method takes out the error of the rounded exponent.
  return root - (root - x / (root * root)) / 3;
}
