// The shapes that docs/rasterizer.md follows.
import type { Point } from "../../docs/rasterizer/accumulate.ts";

export const TRIANGLE = {
  columns: 9,
  rows: 6,
  corners: [
    [2.5, 0.5],
    [0.5, 4.5],
    [8.5, 5.5],
  ] as Point[],
};

export const LOOP = {
  columns: 12,
  rows: 8,
  lineWidth: 0.9,
  vertices: [
    [0.7, 1.3],
    [10.3, 6.6],
    [10.3, 1.5],
    [0.9, 7.1],
  ] as Point[],
};

/** As kernel/outline/stroker.ts goes round long segments with miters and butt caps: out on one side, back on the other. */
export function outlineOfStroke(vertices: readonly Point[], lineWidth: number): Point[] {
  const normals = vertices.slice(1).map(([x, y], i): Point => {
    const [dx, dy] = [x - vertices[i][0], y - vertices[i][1]];
    return [-dy / Math.hypot(dx, dy), dx / Math.hypot(dx, dy)];
  });
  const side = (radius: number): Point[] =>
    vertices.map(([x, y], i) => {
      const [[ax, ay], [bx, by]] = [normals[i - 1] ?? normals[i], normals[i] ?? normals[i - 1]];
      const miter = radius / (1 + ax * bx + ay * by);
      return [x + (ax + bx) * miter, y + (ay + by) * miter];
    });
  return [...side(lineWidth / 2), ...side(-lineWidth / 2).reverse()];
}
