import { inCells, JOINS, polyline } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 16;
  inCells(ctx, 64, [...JOINS, ...JOINS], (join, index) => {
    ctx.lineJoin = join;
    polyline(ctx, 8, 30, 46, 30, 20, index < 3 ? 30 : 33);
    ctx.stroke();
  });
}
