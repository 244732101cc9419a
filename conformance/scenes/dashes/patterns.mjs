import { polyline } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 6;
  for (const [index, dashes] of [[10, 5], [12], [14, 4, 3], [2, 2], [20, 3, 3, 3], [7.3, 2.6], []].entries()) {
    ctx.setLineDash(dashes);
    ctx.beginPath();
    polyline(ctx, 6, 12 + 17 * index, 186, 12 + 17 * index);
    ctx.stroke();
  }
}
