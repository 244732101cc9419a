import { polyline } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 6;
  ctx.setLineDash([22, 9]);
  for (let row = 0; row < 6; row++) polyline(ctx, 8, 14 + 20 * row, 70 + 21 * row, 14 + 20 * row);
  ctx.stroke();
}
