import { createCanvas, Path2D } from "../../../index.ts";

export const SIZE = 64;

/** Draws one subpath. Its points lie on a coarse grid and its arcs on a few circles, so that shapes often coincide. */
export function randomSubpath(next) {
  const numbers = (count) => Array.from({ length: count }, () => 8 + 8 * next(7));
  const circle = () => [24 + 8 * next(3), 32, 8 + 8 * next(2)];
  const angles = () => [(next(12) * Math.PI) / 6, next(2) ? next(7) : (next(12) * Math.PI) / 6, next(2) === 1];
  const segments = [
    () => ["lineTo", ...numbers(2)],
    () => ["quadraticCurveTo", ...numbers(4)],
    () => ["bezierCurveTo", ...numbers(6)],
    () => ["arc", ...circle(), ...angles()],
  ];
  const shapes = [
    () => [["rect", ...numbers(2), 8 * next(7) - 24, 8 * next(7) - 24]],
    () => [["roundRect", 8 + 8 * next(3), 16 + 8 * next(2), 32, 16 + 16 * next(2), 8 * next(3)]],
    () => [["arc", ...circle(), next(7), 14]],
    () => [["ellipse", 32, 32, 24, 8 + 8 * next(3), (next(4) * Math.PI) / 4, ...angles()]],
    () => [["moveTo", ...numbers(2)], ...Array.from({ length: 2 + next(5) }, segments[0])],
    () => Array.from({ length: 1 + next(4) }, () => segments[next(4)]()),
    () => Array.from({ length: 1 + next(4) }, () => segments[next(4)]()),
  ];
  const path = new Path2D();
  for (const [name, ...operands] of shapes[next(shapes.length)]()) path[name](...operands);
  if (next(2)) path.closePath();
  return path;
}

export function joined(...paths) {
  const whole = new Path2D();
  for (const path of paths) whole.addPath(path);
  return whole;
}

export function circle(x, y, radius, start = 0) {
  const path = new Path2D();
  path.arc(x, y, radius, start, start + 7);
  return path;
}

/** The alpha of each pixel after `draw(ctx)`. Drawing it `zoom` times larger makes the rasterizer's error that much less. */
export function coverage(draw, zoom = 1) {
  const side = SIZE * zoom;
  const ctx = createCanvas(side, side).getContext("2d");
  ctx.scale(zoom, zoom);
  draw(ctx);
  const { data } = ctx.getImageData(0, 0, side, side);
  const levels = Array(SIZE * SIZE).fill(0);
  for (let y = 0, at = 3; y < side; y++) {
    const row = Math.floor(y / zoom) * SIZE;
    for (let x = 0; x < side; x++, at += 4) levels[row + Math.floor(x / zoom)] += data[at] / (zoom * zoom);
  }
  return levels;
}

export const filled = (path, rule = "nonzero") => coverage((ctx) => ctx.fill(path, rule));

export const worstDifference = (a, b) => a.reduce((worst, level, i) => Math.max(worst, Math.abs(level - b[i])), 0);
