import { cos, hypot, sin } from "../support/portable-math.ts";
import type { Path } from "./path.ts";

const TURN = 2 * Math.PI;
const QUARTER_TURN = Math.PI / 2;

/** The signed angle that `arc` and `ellipse` cover between two angles. */
export function sweepBetween(start: number, end: number, anticlockwise: boolean): number {
  const ahead = anticlockwise ? start - end : end - start;
  // Browsers draw a whole turn the wrong way round as a full circle, and programs cut holes with it.
  const sweep = ahead >= 0 ? Math.min(ahead, TURN) : TURN - (-ahead % TURN || 0);
  return anticlockwise ? -sweep : sweep;
}

/**
 * Continues the path with a line to the start of an elliptical arc, and then the arc, as conics of
 * at most a quarter turn each.
 */
export function addEllipse(
  path: Path,
  x: number,
  y: number,
  radiusX: number,
  radiusY: number,
  rotation: number,
  start: number,
  sweep: number,
): void {
  // Most arcs are upright and start at 0.
  const tiltCos = rotation === 0 ? 1 : cos(rotation);
  const tiltSin = rotation === 0 ? 0 : sin(rotation);
  const ux = radiusX * tiltCos;
  const uy = radiusX * tiltSin;
  const vx = -radiusY * tiltSin;
  const vy = radiusY * tiltCos;
  const startCos = start === 0 ? 1 : cos(start);
  const startSin = start === 0 ? 0 : sin(start);
  path.lineTo(x + ux * startCos + vx * startSin, y + uy * startCos + vy * startSin);
  if (sweep === 0) return;

  const pieces = Math.max(1, Math.ceil(Math.abs(sweep) / QUARTER_TURN - 1e-9));
  const stepCos = cos(sweep / pieces);
  const stepSin = sin(sweep / pieces);
  const weight = Math.sqrt((1 + stepCos) / 2);
  const reach = stepSin / (1 + stepCos);
  let c = startCos;
  let s = startSin;
  for (let piece = 0; piece < pieces; piece++) {
    const controlC = c - s * reach;
    const controlS = s + c * reach;
    const nextC = c * stepCos - s * stepSin;
    s = s * stepCos + c * stepSin;
    c = nextC;
    const controlX = x + ux * controlC + vx * controlS;
    const controlY = y + uy * controlC + vy * controlS;
    path.conicTo(controlX, controlY, x + ux * c + vx * s, y + uy * c + vy * s, weight);
  }
}

/** Sines under this are rounding noise from mapping the last point back to user space. */
const STRAIGHT = 1e-12;

/** The standard's `arcTo`: rounds the corner at (x1, y1) between the last point and (x2, y2). */
export function addCornerArc(path: Path, x1: number, y1: number, x2: number, y2: number, radius: number): void {
  path.ensureSubpath(x1, y1);
  const { transform, lastX, lastY } = path;
  const inverse = transform.invert();
  if (!inverse || radius === 0 || (lastX === transform.mapX(x1, y1) && lastY === transform.mapY(x1, y1))) {
    path.lineTo(x1, y1);
    return;
  }
  const [inX, inY] = direction(x1 - inverse.mapX(lastX, lastY), y1 - inverse.mapY(lastX, lastY));
  const [outX, outY] = direction(x2 - x1, y2 - y1);
  const sine = Math.abs(inX * outY - inY * outX);
  if (!(sine > STRAIGHT)) {
    path.lineTo(x1, y1);
    return;
  }
  const cosine = inX * outX + inY * outY;
  const toTangent = radius * (cosine > 0 ? sine / (1 + cosine) : (1 - cosine) / sine);
  const startX = x1 - inX * toTangent;
  const startY = y1 - inY * toTangent;
  const endX = x1 + outX * toTangent;
  const endY = y1 + outY * toTangent;
  const halfCos = Math.sqrt(Math.max(0, 1 + cosine) / 2);
  path.lineTo(startX, startY);
  if (cosine >= 0) {
    path.conicTo(x1, y1, endX, endY, halfCos);
    return;
  }
  // Past a quarter turn, each half of the arc is a conic.
  const reach = (radius * Math.sqrt((1 - cosine) / 2)) / (1 + halfCos);
  const weight = Math.sqrt((1 + halfCos) / 2);
  const [firstX, firstY] = [startX + inX * reach, startY + inY * reach];
  const [secondX, secondY] = [endX - outX * reach, endY - outY * reach];
  path.conicTo(firstX, firstY, (firstX + secondX) / 2, (firstY + secondY) / 2, weight);
  path.conicTo(secondX, secondY, endX, endY, weight);
}

function direction(x: number, y: number): [number, number] {
  const length = hypot(x, y);
  return [x / length, y / length];
}

export interface Radius {
  readonly x: number;
  readonly y: number;
}

/** The standard's `roundRect`. The radii run clockwise from the corner at (x, y) and shrink to fit. */
export function addRoundRect(
  path: Path,
  x: number,
  y: number,
  width: number,
  height: number,
  radii: readonly [Radius, Radius, Radius, Radius],
): void {
  const [first, second, third, fourth] = radii;
  const shrinkFor = (side: number, needed: number): number => (needed > Math.abs(side) ? Math.abs(side) / needed : 1);
  const scale = Math.min(
    shrinkFor(width, Math.max(first.x + second.x, third.x + fourth.x)),
    shrinkFor(height, Math.max(first.y + fourth.y, second.y + third.y)),
  );
  const scaleX = width < 0 ? -scale : scale;
  const scaleY = height < 0 ? -scale : scale;
  const right = x + width;
  const bottom = y + height;
  path.moveTo(x + first.x * scaleX, y);
  path.lineTo(right - second.x * scaleX, y);
  path.conicTo(right, y, right, y + second.y * scaleY, Math.SQRT1_2);
  path.lineTo(right, bottom - third.y * scaleY);
  path.conicTo(right, bottom, right - third.x * scaleX, bottom, Math.SQRT1_2);
  path.lineTo(x + fourth.x * scaleX, bottom);
  path.conicTo(x, bottom, x, bottom - fourth.y * scaleY, Math.SQRT1_2);
  path.lineTo(x, y + first.y * scaleY);
  path.conicTo(x, y, x + first.x * scaleX, y, Math.SQRT1_2);
  path.close();
  path.moveTo(x, y);
}
