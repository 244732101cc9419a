import { polyline } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 8;
  for (const [index, dashes] of [[5, -1], [Number.NaN, 4], [Number.POSITIVE_INFINITY], [0, 0]].entries()) {
    ctx.setLineDash([16, 8]);
    ctx.setLineDash(dashes);
    ctx.beginPath();
    polyline(ctx, 6, 20 + 28 * index, 186, 20 + 28 * index);
    ctx.stroke();
  }
}
