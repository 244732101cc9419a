import { polyline } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 8;
  ctx.setLineDash([13, 7]);
  polyline(ctx, -20003, 30, 20000, 30);
  polyline(ctx, -3000, -2920, 3000, 3020);
  ctx.stroke();
}
