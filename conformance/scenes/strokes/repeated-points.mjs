import { inCells, JOINS, polyline } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 10;
  inCells(ctx, 64, JOINS, (join) => {
    ctx.lineJoin = join;
    polyline(ctx, 12, 50, 12, 50, 32, 16, 32, 16, 32, 16, 52, 50, 52, 50);
    ctx.moveTo(30, 90);
    ctx.stroke();
  });
}
