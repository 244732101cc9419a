import { CAPS, polyline } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  Object.assign(ctx, { lineWidth: 14, strokeStyle: "rgba(0, 0, 0, 0.5)" });
  ctx.setLineDash([12, 9]);
  for (const [index, cap] of CAPS.entries()) {
    ctx.lineCap = cap;
    ctx.beginPath();
    polyline(ctx, 16, 16 + 38 * index, 176, 34 + 38 * index);
    ctx.stroke();
  }
}
