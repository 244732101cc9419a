import type { Matrix } from "./matrix.ts";
import { type PathData, walkPath } from "./path.ts";

/** How far a path goes up and down between the rows 0 and `height`, at most. Each row that an edge crosses takes time. */
export function climbOf(path: PathData, toDevice: Matrix, height: number): number {
  let climb = 0;
  let last = 0;
  const rowOf = (x: number, y: number): number => Math.min(Math.max(toDevice.mapY(x, y), 0), height) || 0;
  const lineTo = (x: number, y: number): void => {
    const row = rowOf(x, y);
    climb += Math.abs(row - last);
    last = row;
  };
  walkPath(path, {
    moveTo(x, y) {
      last = rowOf(x, y);
    },
    lineTo,
    conicTo(controlX, controlY, x, y) {
      lineTo(controlX, controlY);
      lineTo(x, y);
    },
    cubicTo(x1, y1, x2, y2, x, y) {
      lineTo(x1, y1);
      lineTo(x2, y2);
      lineTo(x, y);
    },
    // The way back is no longer than the way out.
    close() {},
  });
  return climb;
}
