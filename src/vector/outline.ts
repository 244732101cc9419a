// Paths as PDF and SVG have them: without conics, and without the segments of no length that a canvas ignores.
import { Matrix } from "../geometry/matrix.ts";
import { Path, type PathData, type PathVisitor, walkPath } from "../geometry/path.ts";
import type { GlyphRun } from "../list/glyphs.ts";
import type { Pen } from "../list/style.ts";
import type { Work } from "../support/errand.ts";
import { hypot } from "../support/portable-math.ts";
import type { Shape, Stroke } from "./scene/nodes.ts";

export interface Outline {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  /** Without it, parabolas come as cubics. */
  quadraticTo?(controlX: number, controlY: number, x: number, y: number): void;
  cubicTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void;
  close(): void;
}

/** Coordinates are written in thousandths of a unit. */
export const STEPS_PER_UNIT = 1000;
/** The shortest segment that keeps a direction when it is written. */
const SHORTEST = 2 / STEPS_PER_UNIT;
const NOISE = 1e-9;
/** How far a cubic may stray from the arc that it stands for. */
const TOLERANCE = 0.01;
const MOST_HALVINGS = 8;

class Tracer implements PathVisitor {
  readonly #matrix: Matrix;
  readonly #to: Outline;
  readonly #closesAll: boolean;
  #x = 0;
  #y = 0;
  /** Whether the subpath has had a segment. */
  #isBegun = false;

  constructor(matrix: Matrix, to: Outline, closesAll: boolean) {
    this.#matrix = matrix;
    this.#to = to;
    this.#closesAll = closesAll;
  }

  moveTo(x: number, y: number): void {
    this.end();
    this.#x = this.#matrix.mapX(x, y);
    this.#y = this.#matrix.mapY(x, y);
  }

  lineTo(x: number, y: number): void {
    this.#line(this.#matrix.mapX(x, y), this.#matrix.mapY(x, y));
  }

  conicTo(controlX: number, controlY: number, x: number, y: number, weight: number): void {
    const m = this.#matrix;
    this.#conic(m.mapX(controlX, controlY), m.mapY(controlX, controlY), m.mapX(x, y), m.mapY(x, y), weight, 0);
  }

  cubicTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    const m = this.#matrix;
    this.#cubic(m.mapX(x1, y1), m.mapY(x1, y1), m.mapX(x2, y2), m.mapY(x2, y2), m.mapX(x, y), m.mapY(x, y));
  }

  close(): void {
    if (this.#isBegun) this.#to.close();
    this.#isBegun = false;
  }

  end(): void {
    if (this.#closesAll) this.close();
    this.#isBegun = false;
  }

  #distanceTo(x: number, y: number): number {
    return Math.abs(x - this.#x) + Math.abs(y - this.#y);
  }

  #advanceTo(x: number, y: number): void {
    if (!this.#isBegun) this.#to.moveTo(this.#x, this.#y);
    this.#isBegun = true;
    this.#x = x;
    this.#y = y;
  }

  #line(x: number, y: number): void {
    const length = this.#distanceTo(x, y);
    if (!(length > (this.#isBegun ? SHORTEST : NOISE))) return;
    // A very short line that stands alone is a way to draw a dot, and needs its direction for the caps.
    const stretch = SHORTEST / length;
    if (stretch > 1) this.#advanceTo(this.#x + (x - this.#x) * stretch, this.#y + (y - this.#y) * stretch);
    else this.#advanceTo(x, y);
    this.#to.lineTo(this.#x, this.#y);
  }

  #cubic(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    if (this.#distanceTo(x1, y1) + this.#distanceTo(x2, y2) < SHORTEST) {
      this.#line(x, y);
      return;
    }
    this.#advanceTo(x, y);
    this.#to.cubicTo(x1, y1, x2, y2, x, y);
  }

  /**
   * The cubic with the same ends, tangents and midpoint has its handles 4w ⁄ 3(1 + w) of the way to the control point.
   * For an arc of a circle it strays by about (1 − w)² ⁄ 400 of the length of the conic's two legs, so each halving
   * leaves a sixty-fourth.
   */
  #conic(controlX: number, controlY: number, x: number, y: number, weight: number, halvings: number): void {
    const [x0, y0] = [this.#x, this.#y];
    const legs = this.#distanceTo(controlX, controlY) + Math.abs(x - controlX) + Math.abs(y - controlY);
    if (weight === 1 && this.#to.quadraticTo && legs >= SHORTEST) {
      this.#advanceTo(x, y);
      this.#to.quadraticTo(controlX, controlY, x, y);
    } else if (((1 - weight) * (1 - weight) * legs) / 400 > TOLERANCE && halvings < MOST_HALVINGS) {
      const toward = (end: number, control: number): number => (end + weight * control) / (1 + weight);
      const [ax, ay, bx, by] = [toward(x0, controlX), toward(y0, controlY), toward(x, controlX), toward(y, controlY)];
      const halfWeight = Math.sqrt((1 + weight) / 2);
      this.#conic(ax, ay, (ax + bx) / 2, (ay + by) / 2, halfWeight, halvings + 1);
      this.#conic(bx, by, x, y, halfWeight, halvings + 1);
    } else {
      const k = (4 * weight) / (3 * (1 + weight));
      this.#cubic(
        x0 + k * (controlX - x0),
        y0 + k * (controlY - y0),
        x + k * (controlX - x),
        y + k * (controlY - y),
        x,
        y,
      );
    }
  }
}

export function traceOutline(path: PathData, matrix: Matrix, to: Outline, closesAll = false): void {
  const tracer = new Tracer(matrix, to, closesAll);
  walkPath(path, tracer);
  tracer.end();
}

/** A few milliseconds of tracing, in numbers of a path. */
const NUMBERS_AT_ONCE = 2 ** 13;

export const isLong = ({ path }: Shape): boolean => path.length > NUMBERS_AT_ONCE;

/** From a shape's points to the space that they are written in, which is its pen's if that has one. */
export const toWritten = ({ toDevice }: Shape, pen: WrittenPen | null): Matrix =>
  pen?.space?.invert()?.multiply(toDevice) ?? toDevice;

/** A shape's outline as it is written, with pauses. */
export function* traceLong(shape: Shape, to: Outline): Work {
  const { path, stroke } = shape;
  const tracer = new Tracer(toWritten(shape, stroke && writtenPen(stroke)), to, false);
  for (let at = 0; at < path.length; ) {
    at = walkPath(path, tracer, at, Math.min(at + NUMBERS_AT_ONCE, path.length));
    yield;
  }
  tracer.end();
}

/** No vector grows by much more under the transform. */
export const stretchOf = ({ a, b, c, d }: Matrix): number => Math.max(hypot(a, b), hypot(c, d));

/** The transform without its translation, scaled so that it stretches by about 1. */
export function unitPartOf({ a, b, c, d }: Matrix, stretch: number): Matrix {
  return new Matrix(a / stretch, b / stretch, c / stretch, d / stretch, 0, 0);
}

export interface WrittenPen extends Pen {
  /** From the space to write the path in to the device. Null if they are the same, as they are when the pen is round. */
  readonly space: Matrix | null;
}

/** Some readers give no caps to a dash of no length, so it borrows a little from its gap. */
function withDots(dashes: number[], { lineCap }: Pen): number[] {
  for (let at = 0; at < dashes.length && lineCap !== "butt"; at += 2) {
    if (dashes[at] === 0 && dashes[at + 1] > SHORTEST) dashes.splice(at, 2, SHORTEST, dashes[at + 1] - SHORTEST);
  }
  return dashes;
}

/** The pen in a space whose units are about the device's, so that rounding costs the same at any scale. */
export function writtenPen({ pen, transform }: Stroke): WrittenPen {
  const { a, b, c, d } = transform;
  const scale = stretchOf(transform);
  const isRound = Math.abs(a * c + b * d) + Math.abs(a * a + b * b - c * c - d * d) < NOISE * scale * scale;
  const period = pen.lineDash.reduce((sum, length) => sum + length, 0);
  const phase = period > 0 ? pen.lineDashOffset % period : 0;
  return {
    space: isRound ? null : unitPartOf(transform, scale),
    lineWidth: pen.lineWidth * scale,
    lineCap: pen.lineCap,
    lineJoin: pen.lineJoin,
    miterLimit: Math.max(pen.miterLimit, 1),
    lineDash:
      period > 0
        ? withDots(
            pen.lineDash.map((length) => length * scale),
            pen,
          )
        : [],
    lineDashOffset: (phase < 0 ? phase + period : phase) * scale,
  };
}

/** In the run's own space. */
export function outlineOfRun({ words }: GlyphRun): Path {
  const path = new Path();
  let left = 0;
  for (const { glyphs, positions, advance } of words) {
    for (const [i, { outline }] of glyphs.entries()) {
      path.addPath(outline, new Matrix(1, 0, 0, 1, left + positions[2 * i], positions[2 * i + 1]));
    }
    left += advance;
  }
  return path;
}
