import { Matrix } from "../../geometry/matrix.ts";
import { Path, type PathData, walkPath } from "../../geometry/path.ts";
import type { Pen } from "../../list/style.ts";

/** Of the pen's width: too short to see, and long enough to have a direction. */
const DOT_LENGTH = 2 ** -12;

/** SVG gives caps to a subpath of no length, and a canvas does not. Each gets a level line that is all but a point. */
export function withDots(path: PathData, { lineCap, lineWidth }: Pen): PathData {
  if (lineCap === "butt") return path;
  const dots = new Path();
  let [x, y, isDrawn, hasMoved] = [0, 0, false, false];
  const finish = (): void => {
    if (!isDrawn || hasMoved) return;
    dots.moveTo(x, y);
    dots.lineTo(x + lineWidth * DOT_LENGTH, y);
  };
  const reach = (...points: number[]): void => {
    isDrawn = true;
    hasMoved ||= points.some((value, i) => value !== (i % 2 === 0 ? x : y));
  };
  walkPath(path, {
    moveTo(toX, toY) {
      finish();
      [x, y, isDrawn, hasMoved] = [toX, toY, false, false];
    },
    lineTo: reach,
    conicTo: (x1, y1, toX, toY) => reach(x1, y1, toX, toY),
    cubicTo: reach,
    close: reach,
  });
  finish();
  if (dots.isEmpty) return path;
  dots.addPath(path, Matrix.IDENTITY);
  return dots;
}
