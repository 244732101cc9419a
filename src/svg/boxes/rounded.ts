// A box's edges with their rounded corners, by CSS Backgrounds and Borders 3.
import { addRoundRect } from "../../geometry/arcs.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Path } from "../../geometry/path.ts";
import type { Rectangle } from "../../list/backend.ts";
import type { Sides } from "../html/model.ts";
import type { BoxStyle } from "../style/box.ts";
import { CORNERS } from "../style/box-shorthands.ts";
import { measure } from "../style/values.ts";
import type { Node } from "../tree.ts";

interface Radius {
  readonly x: number;
  readonly y: number;
}

export interface Rounded extends Rectangle {
  /** Clockwise from the top left. */
  readonly radii: readonly Radius[];
}

/** A browser paints a box on whole pixels. */
export function snapped({ x, y, width, height }: Rectangle): Rectangle {
  const [left, top] = [Math.round(x), Math.round(y)];
  return { x: left, y: top, width: Math.round(x + width) - left, height: Math.round(y + height) - top };
}

export function roundedOf(css: BoxStyle, area: Rectangle, isSquare?: (corner: string) => boolean): Rounded {
  const { width, height } = area;
  const radii = CORNERS.map((corner) => {
    const [x, y] = isSquare?.(corner) ? [0, 0] : css[`border-${corner}-radius`];
    return { x: measure(x, width), y: measure(y, height) };
  });
  const [a, b, c, d] = radii;
  const scale = Math.min(1, width / Math.max(a.x + b.x, c.x + d.x), height / Math.max(a.y + d.y, b.y + c.y)) || 0;
  return { ...area, radii: radii.map(({ x, y }) => ({ x: x * scale, y: y * scale })) };
}

export const evenly = (length: number): Sides => ({ top: length, right: length, bottom: length, left: length });

/** Moved in by `share` of each side, or out if that is negative. A square corner stays square. */
export function inset({ x, y, width, height, radii }: Rounded, sides: Sides, share = 1): Rounded {
  const [top, right, bottom, left] = [sides.top, sides.right, sides.bottom, sides.left].map((side) => side * share);
  const less = (radius: number, length: number): number => radius && Math.max(radius - length, 0);
  return {
    ...{
      x: x + left,
      y: y + top,
      width: Math.max(width - left - right, 0),
      height: Math.max(height - top - bottom, 0),
    },
    radii: radii.map((radius, i) => ({
      x: less(radius.x, i % 3 === 0 ? left : right),
      y: less(radius.y, i < 2 ? top : bottom),
    })),
  };
}

/** Of two, one inside the other, the even-odd rule fills the ring between them. */
export function pathOf(...edges: readonly Rounded[]): Path {
  const path = new Path();
  for (const { x, y, width, height, radii } of edges) {
    if (radii.some((radius) => radius.x > 0 && radius.y > 0))
      addRoundRect(path, x, y, width, height, [radii[0], radii[1], radii[2], radii[3]]);
    else path.rect(x, y, width, height);
  }
  return path;
}

export const within = (path: Path, child: Node): Node => ({
  kind: "clip",
  child,
  path,
  transform: Matrix.IDENTITY,
  rule: "evenodd",
});
