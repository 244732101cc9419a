import { polyline } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  polyline(ctx, -5000, -4000, 6000, 4900, -5000, 4900);
  ctx.fillStyle = "olive";
  ctx.fill();
  ctx.beginPath();
  ctx.moveTo(-900, 20);
  ctx.bezierCurveTo(100, 300, 200, -200, 1100, 60);
  ctx.lineWidth = 6;
  ctx.stroke();
}
