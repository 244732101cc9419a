import { inCells, JOINS, polyline } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 30;
  ctx.strokeStyle = "rgba(0, 90, 40, 0.7)";
  inCells(ctx, 64, [...JOINS, ...JOINS], (join, index) => {
    ctx.lineJoin = join;
    if (index < 3) polyline(ctx, 26, 30, 32, 30, 32, 36);
    else polyline(ctx, 6, 24, 34, 24, 38, 29);
    ctx.stroke();
  });
}
