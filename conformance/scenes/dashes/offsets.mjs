import { polyline } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 8;
  ctx.setLineDash([18, 8]);
  for (const [index, offset] of [0, 5, 18, 26.5, -7, -60, 1000].entries()) {
    ctx.lineDashOffset = offset;
    ctx.beginPath();
    polyline(ctx, 6, 12 + 17 * index, 186, 12 + 17 * index);
    ctx.stroke();
  }
}
