import { polyline } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 5;
  polyline(ctx, 20, 20, 80, 20, 80, 70);
  ctx.closePath();
  ctx.lineTo(20, 110);
  ctx.rect(110, 20, 60, 40);
  ctx.lineTo(150, 110);
  ctx.stroke();
}
