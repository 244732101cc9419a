import { inCells, polyline } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 8;
  inCells(ctx, 64, [1, 2, 3.1, 3.3, 10, 0], (limit) => {
    ctx.miterLimit = limit;
    polyline(ctx, 20, 58, 32, 22, 44, 58);
    ctx.stroke();
  });
}
