import { inCells, polyline } from "../../kit.mjs";

export const width = 192;
export const height = 64;

export default function draw(ctx) {
  ctx.lineWidth = 10;
  inCells(ctx, 64, [true, false, true], (isClosed, index) => {
    polyline(ctx, 14, 14, 52, 20, 22, 52);
    if (index > 0) ctx.lineTo(14, 14);
    if (isClosed) ctx.closePath();
    ctx.stroke();
  });
}
