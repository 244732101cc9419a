import { polyline } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 30;
  polyline(ctx, -70, 20, -6, 40, -70, 60);
  ctx.stroke();
  ctx.beginPath();
  ctx.lineCap = "round";
  polyline(ctx, 260, 90, 197, 90);
  polyline(ctx, 60, -9, 140, -9);
  ctx.stroke();
}
