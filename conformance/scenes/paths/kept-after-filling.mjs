import { polyline } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  polyline(ctx, 20, 20, 120, 20, 60, 100);
  ctx.fillStyle = "rgba(200, 0, 0, 0.5)";
  ctx.fill();
  ctx.lineTo(10, 90);
  ctx.rect(100, 50, 70, 60);
  ctx.fillStyle = "rgba(0, 0, 200, 0.5)";
  ctx.fill();
}
