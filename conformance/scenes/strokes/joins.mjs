import { inCells, JOINS, PALETTE, polyline } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 12;
  inCells(ctx, 64, [...JOINS, ...JOINS], (join, index) => {
    ctx.lineJoin = join;
    ctx.strokeStyle = PALETTE[index];
    if (index < 3) polyline(ctx, 12, 56, 32, 20, 52, 56);
    else polyline(ctx, 8, 14, 48, 14, 48, 56);
    ctx.stroke();
  });
}
