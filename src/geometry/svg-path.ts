// SVG path data, as SVG 2 defines it in "Paths" and its notes on elliptical arcs.
import { atan2, cos, hypot, sin } from "../support/portable-math.ts";
import { EXACT_DIGITS, FAILED, isSpace, scanNumber } from "../support/scan.ts";
import type { Path } from "./path.ts";

const [A, C, H, L, M, Q, S, T, V, Z] = [..."ACHLMQSTVZ"].map((letter) => letter.charCodeAt(0));
const [PLUS, COMMA, MINUS, POINT, ZERO, NINE, LETTER_E] = [..."+,-.09e"].map((mark) => mark.charCodeAt(0));
/** The bit that makes a letter lower case, and a command relative. */
const RELATIVE = 0x20;

/** For the code of each command's letter, one more than the number of its operands. */
const ARITIES = new Uint8Array(256);
for (const [letter, count] of Object.entries({ M: 2, L: 2, H: 1, V: 1, C: 6, S: 4, Q: 4, T: 2, A: 7, Z: 0 }))
  ARITIES[letter.charCodeAt(0)] = ARITIES[letter.charCodeAt(0) | RELATIVE] = count + 1;

/** The operands of the command being read. */
const values = new Float64Array(7);
const kept = new Uint8Array(2 ** 14);
const encoder = new TextEncoder();

/** The data's bytes and then a 0, which are read several times faster than a slice of a file's text is. */
function bytesOf(data: string): Uint8Array {
  const bytes = data.length < kept.length ? kept : new Uint8Array(data.length + 1);
  // Anything but ASCII ends the path, so up to there a byte is a character.
  bytes[Math.min(encoder.encodeInto(data, bytes).written, data.length)] = 0;
  return bytes;
}

/** Fills `values`, and returns where the next command starts. */
function scanOperands(bytes: Uint8Array, data: string, from: number, count: number): number {
  let at = from;
  let code = bytes[at];
  while (isSpace(code)) code = bytes[++at];
  for (let index = 0; index < count; index++) {
    const start = at;
    if (count === 7 && (index === 3 || index === 4)) {
      // An arc's flag is one digit, and needs nothing to part it from the next number.
      if (code !== ZERO && code !== ZERO + 1) return FAILED;
      values[index] = code - ZERO;
      at++;
    } else {
      const isNegative = code === MINUS;
      if (isNegative || code === PLUS) code = bytes[++at];
      let digits = 0;
      let divisor = 1;
      for (; code >= ZERO && code <= NINE; code = bytes[++at]) digits = digits * 10 + (code - ZERO);
      if (code === POINT) {
        for (code = bytes[++at]; code >= ZERO && code <= NINE; code = bytes[++at]) {
          digits = digits * 10 + (code - ZERO);
          divisor *= 10;
        }
      }
      const isPlain =
        at > start && bytes[at - 1] >= ZERO && (code | RELATIVE) !== LETTER_E && at - start <= EXACT_DIGITS;
      if (isPlain) values[index] = (isNegative ? -digits : digits) / divisor;
      else at = scanNumber(data, start, values, index);
      if (at === FAILED) return FAILED;
    }
    for (code = bytes[at]; isSpace(code); ) code = bytes[++at];
    if (code === COMMA) for (code = bytes[++at]; isSpace(code); ) code = bytes[++at];
  }
  return at;
}

/** Makes the coordinates in `values` absolute. False if any number is then not finite. */
function place(command: number, count: number, x: number, y: number): boolean {
  for (let index = 0; index < count; index++) {
    if (command !== A) values[index] += index % 2 === 1 || command === V ? y : x;
    else if (index >= 5) values[index] += index === 5 ? x : y;
    if (!Number.isFinite(values[index])) return false;
  }
  return true;
}

/** Adds the segments before the first error to an empty, untransformed path. */
export function addSvgPath(path: Path, data: string, afterCommand?: () => void): void {
  const bytes = bytesOf(data);
  const v = values;
  let [letter, previous, controlX, controlY] = [0, 0, 0, 0];
  for (let at = scanOperands(bytes, data, 0, 0); at < data.length; ) {
    // More operands repeat the command, except that a move goes on as lines.
    if (ARITIES[bytes[at]] > 0) letter = bytes[at++];
    else if (previous === M) letter += L - M;
    else if (previous === Z) return;
    const command = letter & ~RELATIVE;
    if (previous === 0 && command !== M) return;
    const count = ARITIES[letter] - 1;
    const x = path.lastX;
    const y = path.lastY;
    at = scanOperands(bytes, data, at, count);
    // Adding -0 changes no number.
    if (at === FAILED || !place(command, count, letter === command ? -0 : x, letter === command ? -0 : y)) return;
    if (command === C || command === Q) {
      controlX = v[count - 4];
      controlY = v[count - 3];
      if (command === C) path.cubicTo(v[0], v[1], v[2], v[3], v[4], v[5]);
      else path.quadraticTo(v[0], v[1], v[2], v[3]);
    } else if (command === S || command === T) {
      const isSmooth = previous === command || previous === (command === S ? C : Q);
      const mirroredX = isSmooth ? 2 * x - controlX : x;
      const mirroredY = isSmooth ? 2 * y - controlY : y;
      if (!(Number.isFinite(mirroredX) && Number.isFinite(mirroredY))) return;
      controlX = command === S ? v[0] : mirroredX;
      controlY = command === S ? v[1] : mirroredY;
      if (command === S) path.cubicTo(mirroredX, mirroredY, v[0], v[1], v[2], v[3]);
      else path.quadraticTo(mirroredX, mirroredY, v[0], v[1]);
    } else if (command === M) path.moveTo(v[0], v[1]);
    else if (command === A) addEndpointArc(path, v[0], v[1], v[2], v[3], v[4], v[5], v[6]);
    else if (command === Z) path.close();
    else path.lineTo(command === V ? x : v[0], command === H ? y : v[count - 1]);
    previous = command;
    afterCommand?.();
  }
}

/**
 * Where the ellipse is a unit circle, the chord alone fixes the arc. Each piece is a conic found from
 * that chord and not from a centre, so that the arc ends exactly on its end point, however flat it is.
 */
function addEndpointArc(
  path: Path,
  rx: number,
  ry: number,
  degrees: number,
  isLarge: number,
  isClockwise: number,
  x: number,
  y: number,
): void {
  const { lastX, lastY } = path;
  if (x === lastX && y === lastY) return;
  const tiltCos = cos((degrees / 180) * Math.PI);
  const tiltSin = sin((degrees / 180) * Math.PI);
  const halfX = (tiltCos * (x - lastX) + tiltSin * (y - lastY)) / Math.abs(2 * rx);
  const halfY = (tiltCos * (y - lastY) - tiltSin * (x - lastX)) / Math.abs(2 * ry);
  const halfChord = hypot(halfX, halfY);
  // Radii too short for the chord grow until they fit.
  const growth = Math.max(1, halfChord);
  // No control point is farther out than this.
  const extent = Math.abs(lastX) + Math.abs(lastY) + 4 * growth * (Math.abs(rx) + Math.abs(ry));
  if (!(halfChord > 0 && extent < Infinity)) {
    path.lineTo(x, y);
    return;
  }
  const sine = halfChord / growth;
  const halfSweep = atan2(sine, (isLarge ? -1 : 1) * Math.sqrt(1 - sine * sine)) * (isClockwise ? 1 : -1);
  const pieces = Math.max(1, Math.ceil(Math.abs(halfSweep) / (Math.PI / 4) - 1e-9));
  const halfStep = halfSweep / pieces;
  const weight = cos(halfStep);
  const reach = Math.abs(sin(halfStep) / weight) * growth;
  const chordAngle = atan2(halfY, halfX);
  // A piece runs from its start to its control point along one tangent, and on to its end along the next.
  let inX = 0;
  let inY = 0;
  for (let piece = 0; piece <= pieces; piece++) {
    const angle = chordAngle - halfSweep + 2 * halfStep * piece;
    const u = reach * Math.abs(rx) * cos(angle);
    const v = reach * Math.abs(ry) * sin(angle);
    const outX = tiltCos * u - tiltSin * v;
    const outY = tiltSin * u + tiltCos * v;
    const controlX = path.lastX + inX;
    const controlY = path.lastY + inY;
    const isLast = piece === pieces;
    if (piece > 0) path.conicTo(controlX, controlY, isLast ? x : controlX + outX, isLast ? y : controlY + outY, weight);
    inX = outX;
    inY = outY;
  }
}
