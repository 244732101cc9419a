import { Bounds } from "./bounds.ts";
import { type PathData, walkPath } from "./path.ts";

/** The roots of at² + bt + c between 0 and 1, in the form that stays accurate as `a` vanishes. */
function innerRoots(a: number, b: number, c: number): number[] {
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - 4 * a * c)) / 2;
  return [q / a, c / q].filter((t) => t > 0 && t < 1);
}

/** One coordinate of a segment, at its ends and wherever it turns back. */
export function extremesOf(points: number[], weight: number): number[] {
  const [p, q, r, s] = points;
  if (points.length === 4) {
    const at = (t: number, u = 1 - t): number => u * u * (u * p + 3 * t * q) + t * t * (3 * u * r + t * s);
    return [p, s, ...innerRoots(s - p + 3 * (q - r), 2 * (p - 2 * q + r), q - p).map((t) => at(t))];
  }
  if (points.length === 3) {
    const at = (t: number, u = 1 - t): number =>
      (u * u * p + 2 * weight * u * t * q + t * t * r) / (u * u + 2 * weight * u * t + t * t);
    const [span, pull] = [r - p, weight * (q - p)];
    return [p, r, ...innerRoots((weight - 1) * span, span - 2 * pull, pull).map((t) => at(t))];
  }
  return points;
}

/** The smallest box around the path's segments. */
export function tightBoundsOf(path: PathData): Bounds {
  const bounds = new Bounds();
  let [x, y] = [0, 0];
  const add = (xs: number[], ys: number[], weight = 1): void => {
    for (const extreme of extremesOf(xs, weight)) bounds.addPoint(extreme, y);
    for (const extreme of extremesOf(ys, weight)) bounds.addPoint(x, extreme);
    x = xs[xs.length - 1];
    y = ys[ys.length - 1];
  };
  walkPath(path, {
    moveTo(toX, toY) {
      x = toX;
      y = toY;
    },
    lineTo: (toX, toY) => add([x, toX], [y, toY]),
    conicTo: (x1, y1, toX, toY, weight) => add([x, x1, toX], [y, y1, toY], weight),
    cubicTo: (x1, y1, x2, y2, toX, toY) => add([x, x1, x2, toX], [y, y1, y2, toY]),
    close: () => bounds.addPoint(x, y),
  });
  return bounds;
}
