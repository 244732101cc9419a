import { backdrop, polyline } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx);
  for (const [index, lineWidth] of [1.5, 2, 2.5, 3, 4, 5.5, 8, 12].entries()) {
    ctx.lineWidth = lineWidth;
    ctx.beginPath();
    polyline(ctx, 10 + 21 * index, 8, 10 + 21 * index, 60, 26 + 21 * index, 120);
    ctx.stroke();
  }
}
