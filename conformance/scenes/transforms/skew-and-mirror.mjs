import { inCells, polyline } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  const MATRICES = [
    [1, 0.4, 0, 1],
    [1, 0, -0.5, 1],
    [-1, 0, 0, 1],
    [1, 0, 0, -1],
    [0, 1, 1, 0],
    [-0.8, 0.3, 0.4, 1.1],
  ];
  inCells(ctx, 64, MATRICES, (matrix) => {
    ctx.transform(...matrix, 32, 32);
    polyline(ctx, -14, 18, -14, -18, 16, -10, -6, 0, -6, 18);
    ctx.fill();
  });
}
