import { CAPS, polyline } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 10;
  ctx.setLineDash([0, 17]);
  for (const [index, cap] of CAPS.entries()) {
    ctx.lineCap = cap;
    ctx.beginPath();
    polyline(ctx, 12, 20 + 40 * index, 180, 20 + 40 * index);
    ctx.stroke();
  }
}
