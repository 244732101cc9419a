// PNG's filter types: each predicts a byte from those to its left, above it, and in the corner between.
export const NONE = 0;
export const SUB = 1;
export const UP = 2;
export const AVERAGE = 3;
export const PAETH = 4;

// @inline
export function distance(a: v128, b: v128): v128 {
  return v128.or(i8x16.sub_sat_u(a, b), i8x16.sub_sat_u(b, a));
}

/** The vector instruction rounds up, and PNG rounds down. */
// @inline
function average(left: v128, above: v128): v128 {
  return i8x16.sub(i8x16.avgr_u(left, above), v128.and(v128.xor(left, above), i8x16.splat(1)));
}

/**
 * The neighbour nearest to left + above − corner. The corner's distance from that is the sum or the
 * difference of the other two distances, and saturating the sum changes no comparison, so all of it
 * fits in bytes.
 */
// @inline
function paeth(left: v128, above: v128, corner: v128): v128 {
  const toLeft = distance(above, corner);
  const toAbove = distance(left, corner);
  const isBetween = v128.xor(i8x16.ge_u(left, corner), i8x16.ge_u(above, corner));
  const toCorner = v128.bitselect(distance(toLeft, toAbove), i8x16.add_sat_u(toLeft, toAbove), isBetween);
  const nearer = v128.bitselect(left, above, i8x16.le_u(toLeft, toAbove));
  return v128.bitselect(nearer, corner, i8x16.le_u(i8x16.min_u(toLeft, toAbove), toCorner));
}

/** Callers pass a constant `filter`, which leaves one branch after inlining. */
// @inline
export function predict(filter: i32, left: v128, above: v128, corner: v128): v128 {
  if (filter === SUB) return left;
  if (filter === UP) return above;
  if (filter === AVERAGE) return average(left, above);
  if (filter === PAETH) return paeth(left, above, corner);
  return i8x16.splat(0);
}
