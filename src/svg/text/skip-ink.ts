// `text-decoration-skip-ink`.
import { Matrix } from "../../geometry/matrix.ts";
import { Path, type PathData, walkPath } from "../../geometry/path.ts";
import type { GlyphWord } from "../../list/glyphs.ts";
import type { Scope } from "../resolve/scope.ts";
import type { Node } from "../tree.ts";

/** The widest gap that a line leaves beside a glyph. */
const MOST_CLEARANCE = 13;
const STEPS_PER_CURVE = 8;

/** The left and right of the outline between two heights. */
function crossingOf(outline: PathData, top: number, bottom: number): [number, number] {
  let [x, y, left, right] = [0, 0, Infinity, -Infinity];
  const lineTo = (toX: number, toY: number): void => {
    if (Math.min(y, toY) <= bottom && Math.max(y, toY) >= top) {
      for (const [endX, endY] of [
        [x, y],
        [toX, toY],
      ]) {
        const at = y === toY ? endX : x + ((toX - x) * (Math.min(Math.max(endY, top), bottom) - y)) / (toY - y);
        [left, right] = [Math.min(left, at), Math.max(right, at)];
      }
    }
    [x, y] = [toX, toY];
  };
  const curveTo = (xs: number[], ys: number[]): void => {
    const at = (points: number[], t: number): number =>
      points.length === 1
        ? points[0]
        : at(
            points.slice(1).map((point, i) => points[i] + (point - points[i]) * t),
            t,
          );
    for (let step = 1; step <= STEPS_PER_CURVE; step++)
      lineTo(at(xs, step / STEPS_PER_CURVE), at(ys, step / STEPS_PER_CURVE));
  };
  walkPath(outline, {
    moveTo(toX, toY) {
      [x, y] = [toX, toY];
    },
    lineTo,
    conicTo: (x1, y1, toX, toY) => curveTo([x, x1, toX], [y, y1, toY]),
    cubicTo: (x1, y1, x2, y2, toX, toY) => curveTo([x, x1, x2, toX], [y, y1, y2, toY]),
    close() {},
  });
  return [left, right];
}

/** An underline gives way to the descenders. */
export function skippingInk(
  line: Node,
  { glyphs, positions }: GlyphWord,
  width: number,
  top: number,
  thickness: number,
  scope: Scope,
): Node {
  const clearance = Math.min(thickness, MOST_CLEARANCE);
  const kept = new Path();
  let from = 0;
  const keepTo = (to: number): void => {
    if (to > from) kept.rect(from, top - 2 * thickness, to - from, 6 * thickness);
  };
  for (const [i, { outline, bounds }] of glyphs.entries()) {
    const [x, y] = [positions[2 * i], positions[2 * i + 1]];
    if (bounds.bottom + y < top + 0.5) continue;
    scope.pass.host.budget.spend("pathNumbers", STEPS_PER_CURVE * outline.length);
    const [left, right] = crossingOf(outline, top + 0.5 - y, top + thickness - 0.5 - y);
    if (left > right) continue;
    keepTo(x + left - clearance);
    from = Math.max(from, x + right + clearance);
  }
  if (from === 0) return line;
  keepTo(width);
  return { kind: "clip", child: line, path: kept, transform: Matrix.IDENTITY, rule: "nonzero" };
}
