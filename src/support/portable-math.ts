// ECMAScript lets engines differ in the last bit of Math.sin and its kin. These use only + − × ÷ and
// square roots, which IEEE 754 fixes, so that the same program gives the same pixels everywhere.

const HALF_PI = Math.PI / 2;

/** Sums the Taylor series of sine (from `power` 1) or cosine (from 0), divided by its first term. */
function alternatingSeries(x: number, power: number): number {
  const square = x * x;
  let sum = 1;
  for (let n = 16 + power; n > 1; n -= 2) sum = 1 - (sum * square) / (n * (n - 1));
  return sum;
}

/** Multiples of `Math.PI / 2` count as exact quarter turns, which keeps right angles right. */
function sineAhead(angle: number, quarterTurnsAhead: number): number {
  const withinTurn = Math.abs(angle) > 8 ? angle % (2 * Math.PI) : angle;
  const quarters = Math.round(withinTurn / HALF_PI);
  const rest = withinTurn - quarters * HALF_PI;
  const quadrant = quarters + quarterTurnsAhead;
  let value: number;
  if (quadrant & 1) value = rest === 0 ? 1 : alternatingSeries(rest, 0);
  else value = rest === 0 ? 0 : rest * alternatingSeries(rest, 1);
  return quadrant & 2 ? 0 - value : value;
}

export function sin(angle: number): number {
  return sineAhead(angle, 0);
}

export function cos(angle: number): number {
  return sineAhead(angle, 1);
}

/** The sum of x^n / n over odd n, with `square` standing for x² (inverse tanh) or −x² (inverse tangent). */
function oddSeries(x: number, square: number): number {
  let sum = 0;
  for (let n = 25; n > 0; n -= 2) sum = 1 / n + square * sum;
  return x * sum;
}

/** For a slope from 0 to 1. Halving the angle twice makes the series converge. */
function atanOfSlope(slope: number): number {
  const half = slope / (1 + Math.sqrt(1 + slope * slope));
  const quarter = half / (1 + Math.sqrt(1 + half * half));
  return 4 * oddSeries(quarter, -quarter * quarter);
}

export function atan2(y: number, x: number): number {
  const across = Math.abs(x);
  const up = Math.abs(y);
  const acute = up > across ? HALF_PI - atanOfSlope(across / up) : atanOfSlope(up === 0 ? 0 : up / across);
  const angle = x < 0 ? Math.PI - acute : acute;
  return y < 0 ? -angle : angle;
}

/** The length of a vector, without overflow on the way. */
export function hypot(x: number, y: number): number {
  const square = x * x + y * y;
  if (square > 1e-200 && square < 1e200) return Math.sqrt(square);
  const longer = Math.max(Math.abs(x), Math.abs(y));
  if (longer === 0 || longer === Infinity) return longer;
  return longer * Math.sqrt((x / longer) * (x / longer) + (y / longer) * (y / longer));
}

function log(x: number): number {
  let mantissa = x;
  let exponent = 0;
  for (; mantissa > Math.SQRT2; exponent++) mantissa /= 2;
  for (; mantissa < Math.SQRT1_2; exponent--) mantissa *= 2;
  const ratio = (mantissa - 1) / (mantissa + 1);
  return 2 * oddSeries(ratio, ratio * ratio) + exponent * Math.LN2;
}

export function exp(x: number): number {
  if (!(Math.abs(x) < 746)) return x < 0 ? 0 : x * Infinity;
  let exponent = Math.round(x / Math.LN2);
  const rest = x - exponent * Math.LN2;
  let value = 1;
  for (let n = 15; n > 0; n--) value = 1 + (value * rest) / n;
  for (; exponent > 0; exponent--) value *= 2;
  for (; exponent < 0; exponent++) value /= 2;
  return value;
}

/** For a base that is not negative and a positive exponent. */
export function pow(base: number, exponent: number): number {
  return base > 0 && base < Infinity ? exp(exponent * log(base)) : base;
}
