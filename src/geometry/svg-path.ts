// SVG path data, as SVG 2 defines it in "Paths" and its notes on elliptical arcs.
import { atan2, cos, hypot, sin } from "../support/portable-math.ts";
import { codeAt, FAILED, scanNumber, skipSpace } from "../support/scan.ts";
import type { Path } from "./path.ts";

interface Command {
  /** In upper case. */
  readonly name: string;
  /** A letter for each: x and y are coordinates, n is another number, and f is a flag. */
  readonly operands: string;
  readonly isRelative: boolean;
}

const OPERANDS = { M: "xy", L: "xy", H: "x", V: "y", C: "xyxyxy", S: "xyxy", Q: "xyxy", T: "xy", A: "nnnffxy", Z: "" };

/** By the code of the letter. */
const COMMANDS = new Array<Command | undefined>(128).fill(undefined);
for (const [name, operands] of Object.entries(OPERANDS)) {
  COMMANDS[name.charCodeAt(0)] = { name, operands, isRelative: false };
  COMMANDS[name.toLowerCase().charCodeAt(0)] = { name, operands, isRelative: true };
}

const COMMA = 0x2c;
const ZERO = 0x30;

/** The operands of the command being read. */
const values = new Float64Array(7);

/** Adds the segments before the first error to an empty, untransformed path. */
export function addSvgPath(path: Path, data: string, afterCommand?: () => void): void {
  const tracer = new Tracer(path);
  let repeated: Command | undefined;
  for (let at = skipSpace(data, 0); at < data.length; at = skipSpace(data, at)) {
    const named = COMMANDS[data.charCodeAt(at)];
    const command = named ?? repeated;
    if (!command || (path.isEmpty && command.name !== "M")) return;
    at = scanOperands(data, named ? at + 1 : at, command, path);
    if (at === FAILED || !tracer.trace(command.name, values)) return;
    afterCommand?.();
    // More operands repeat the command, except that a move goes on as lines.
    if (command.name === "M") repeated = COMMANDS[(command.isRelative ? "l" : "L").charCodeAt(0)];
    else repeated = command.name === "Z" ? undefined : command;
  }
}

/** Fills `values`, with coordinates made absolute, and returns where the operands end. */
function scanOperands(data: string, start: number, { operands, isRelative }: Command, path: Path): number {
  let at = start;
  for (let index = 0; index < operands.length; index++) {
    const kind = operands[index];
    at = skipSpace(data, at);
    at = kind === "f" ? scanFlag(data, at, index) : scanNumber(data, at, values, index);
    if (isRelative && kind === "x") values[index] += path.lastX;
    if (isRelative && kind === "y") values[index] += path.lastY;
    if (at === FAILED || !Number.isFinite(values[index])) return FAILED;
    at = skipSpace(data, at);
    if (codeAt(data, at) === COMMA) at++;
  }
  return at;
}

/** A flag is one digit, and needs nothing to part it from the next number. */
function scanFlag(data: string, at: number, index: number): number {
  const flag = codeAt(data, at) - ZERO;
  values[index] = flag;
  return flag === 0 || flag === 1 ? at + 1 : FAILED;
}

/** Follows commands in absolute coordinates, and remembers the control point that a smooth curve mirrors. */
class Tracer {
  readonly #path: Path;
  #previous = "";
  #controlX = 0;
  #controlY = 0;

  constructor(path: Path) {
    this.#path = path;
  }

  /** False if the command is an error. */
  trace(command: string, v: Float64Array): boolean {
    const path = this.#path;
    const previous = this.#previous;
    const isSmooth = command === "S" ? previous === "C" || previous === "S" : previous === "Q" || previous === "T";
    const mirroredX = isSmooth ? 2 * path.lastX - this.#controlX : path.lastX;
    const mirroredY = isSmooth ? 2 * path.lastY - this.#controlY : path.lastY;
    if ((command === "S" || command === "T") && !(Number.isFinite(mirroredX) && Number.isFinite(mirroredY)))
      return false;
    this.#previous = command;
    if (command === "M") path.moveTo(v[0], v[1]);
    else if (command === "L") path.lineTo(v[0], v[1]);
    else if (command === "H") path.lineTo(v[0], path.lastY);
    else if (command === "V") path.lineTo(path.lastX, v[0]);
    else if (command === "C") this.#cubic(v[0], v[1], v[2], v[3], v[4], v[5]);
    else if (command === "S") this.#cubic(mirroredX, mirroredY, v[0], v[1], v[2], v[3]);
    else if (command === "Q") this.#quadratic(v[0], v[1], v[2], v[3]);
    else if (command === "T") this.#quadratic(mirroredX, mirroredY, v[0], v[1]);
    else if (command === "A") addEndpointArc(path, v);
    else path.close();
    return true;
  }

  #cubic(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.#path.cubicTo(x1, y1, x2, y2, x, y);
    this.#controlX = x2;
    this.#controlY = y2;
  }

  #quadratic(x1: number, y1: number, x: number, y: number): void {
    this.#path.quadraticTo(x1, y1, x, y);
    this.#controlX = x1;
    this.#controlY = y1;
  }
}

/**
 * Where the ellipse is a unit circle, the chord alone fixes the arc. Each piece is a conic found from
 * that chord and not from a centre, so that the arc ends exactly on its end point, however flat it is.
 */
function addEndpointArc(path: Path, [rx, ry, degrees, isLarge, isClockwise, x, y]: Float64Array): void {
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
  const alongTangent = (index: number): [number, number] => {
    const angle = chordAngle - halfSweep + 2 * halfStep * index;
    const u = reach * Math.abs(rx) * cos(angle);
    const v = reach * Math.abs(ry) * sin(angle);
    return [tiltCos * u - tiltSin * v, tiltSin * u + tiltCos * v];
  };
  for (let piece = 1; piece <= pieces; piece++) {
    const [inX, inY] = alongTangent(piece - 1);
    const [outX, outY] = alongTangent(piece);
    const controlX = path.lastX + inX;
    const controlY = path.lastY + inY;
    const isLast = piece === pieces;
    path.conicTo(controlX, controlY, isLast ? x : controlX + outX, isLast ? y : controlY + outY, weight);
  }
}
