import { inCells, JOINS, polyline } from "../../kit.mjs";

export const width = 192;
export const height = 64;

export default function draw(ctx) {
  ctx.lineWidth = 7;
  ctx.setLineDash([27, 6]);
  inCells(ctx, 64, JOINS, (join) => {
    ctx.lineJoin = join;
    polyline(ctx, 8, 54, 20, 14, 40, 50, 56, 10);
    ctx.stroke();
  });
}
