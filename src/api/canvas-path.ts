import { addCornerArc, addEllipse, addRoundRect, type Radius, sweepBetween } from "../geometry/arcs.ts";
import type { Path } from "../geometry/path.ts";
import { type DOMPointInit, toCoordinates } from "./geometry/dom-point.ts";
import { areFinite, checkRadius, isIterable, isObject, requireArguments, requireSlot, toSequence } from "./webidl.ts";

/** The slot in which a context or a Path2D keeps its Path. */
export const PATH = Symbol("path");

/** The calls that build a path, shared by the contexts and Path2D. */
export abstract class CanvasPath {
  /** @internal */
  declare [PATH]: Path;

  closePath(): void {
    this[PATH].close();
  }

  moveTo(x: number, y: number): void {
    requireSlot(this[PATH]);
    requireArguments("moveTo", arguments.length, 2);
    x = +x;
    y = +y;
    if (areFinite(x, y)) this[PATH].moveTo(x, y);
  }

  lineTo(x: number, y: number): void {
    // Two numbers, the usual case, need no call to check them.
    if (typeof x !== "number" || typeof y !== "number") {
      requireSlot(this[PATH]);
      requireArguments("lineTo", arguments.length, 2);
      x = +x;
      y = +y;
    }
    const path = this[PATH];
    if (x - x === y - y) path.lineTo(x, y);
    else requireSlot(path);
  }

  quadraticCurveTo(cpx: number, cpy: number, x: number, y: number): void {
    requireSlot(this[PATH]);
    requireArguments("quadraticCurveTo", arguments.length, 4);
    cpx = +cpx;
    cpy = +cpy;
    x = +x;
    y = +y;
    if (areFinite(cpx, cpy, x, y)) this[PATH].quadraticTo(cpx, cpy, x, y);
  }

  bezierCurveTo(cp1x: number, cp1y: number, cp2x: number, cp2y: number, x: number, y: number): void {
    requireSlot(this[PATH]);
    requireArguments("bezierCurveTo", arguments.length, 6);
    cp1x = +cp1x;
    cp1y = +cp1y;
    cp2x = +cp2x;
    cp2y = +cp2y;
    x = +x;
    y = +y;
    if (areFinite(cp1x, cp1y, cp2x, cp2y, x, y)) this[PATH].cubicTo(cp1x, cp1y, cp2x, cp2y, x, y);
  }

  arcTo(x1: number, y1: number, x2: number, y2: number, radius: number): void {
    requireSlot(this[PATH]);
    requireArguments("arcTo", arguments.length, 5);
    x1 = +x1;
    y1 = +y1;
    x2 = +x2;
    y2 = +y2;
    radius = +radius;
    if (!areFinite(x1, y1, x2, y2, radius)) return;
    this[PATH].ensureSubpath(x1, y1);
    checkRadius(radius);
    addCornerArc(this[PATH], x1, y1, x2, y2, radius);
  }

  rect(x: number, y: number, width: number, height: number): void {
    requireSlot(this[PATH]);
    requireArguments("rect", arguments.length, 4);
    x = +x;
    y = +y;
    width = +width;
    height = +height;
    if (areFinite(x, y, width, height)) this[PATH].rect(x, y, width, height);
  }

  roundRect(
    x: number,
    y: number,
    width: number,
    height: number,
    radii: number | DOMPointInit | Iterable<number | DOMPointInit> = 0,
  ): void {
    requireSlot(this[PATH]);
    requireArguments("roundRect", arguments.length, 4);
    x = +x;
    y = +y;
    width = +width;
    height = +height;
    const given = isIterable(radii)
      ? toSequence(radii, "A list of radii", MAX_RADII_READ, toRadius)
      : [toRadius(radii)];
    if (!areFinite(x, y, width, height)) return;
    if (given.length < 1 || given.length > 4) {
      throw new RangeError(`roundRect needs 1 to 4 radii, but got ${given.length}`);
    }
    for (const radius of given) {
      if (!areFinite(radius.x, radius.y)) return;
      const least = Math.min(radius.x, radius.y);
      if (least < 0) throw new RangeError(`A corner's radius cannot be negative, but is ${least}`);
    }
    const [first, second = first, third = first, fourth = second] = given;
    addRoundRect(this[PATH], x, y, width, height, [first, second, third, fourth]);
  }

  arc(x: number, y: number, radius: number, startAngle: number, endAngle: number, counterclockwise = false): void {
    requireSlot(this[PATH]);
    requireArguments("arc", arguments.length, 5);
    x = +x;
    y = +y;
    radius = +radius;
    startAngle = +startAngle;
    endAngle = +endAngle;
    if (!areFinite(x, y, radius, startAngle, endAngle)) return;
    checkRadius(radius);
    const sweep = sweepBetween(startAngle, endAngle, Boolean(counterclockwise));
    addEllipse(this[PATH], x, y, radius, radius, 0, startAngle, sweep);
  }

  ellipse(
    x: number,
    y: number,
    radiusX: number,
    radiusY: number,
    rotation: number,
    startAngle: number,
    endAngle: number,
    counterclockwise = false,
  ): void {
    requireSlot(this[PATH]);
    requireArguments("ellipse", arguments.length, 7);
    x = +x;
    y = +y;
    radiusX = +radiusX;
    radiusY = +radiusY;
    rotation = +rotation;
    startAngle = +startAngle;
    endAngle = +endAngle;
    if (!areFinite(x, y, radiusX, radiusY) || !areFinite(rotation, startAngle, endAngle)) return;
    checkRadius(Math.min(radiusX, radiusY));
    const sweep = sweepBetween(startAngle, endAngle, Boolean(counterclockwise));
    addEllipse(this[PATH], x, y, radiusX, radiusY, rotation, startAngle, sweep);
  }
}

/** More than four is an error, but only once the other arguments prove finite. */
const MAX_RADII_READ = 1024;

function toRadius(value: unknown): Radius {
  if (value == null || isObject(value)) {
    const [x, y] = toCoordinates(value as DOMPointInit);
    return { x, y };
  }
  const radius = +(value as number);
  return { x: radius, y: radius };
}
