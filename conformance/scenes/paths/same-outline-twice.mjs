import { backdrop, polyline } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx);
  for (let i = 0; i < 2; i++) {
    polyline(ctx, 20.5, 20.5, 170, 30.3, 150.7, 110, 30, 100.5);
    ctx.closePath();
  }
  ctx.fillStyle = "rgba(0, 0, 120, 0.8)";
  ctx.fill();
}
