import { backdrop } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx);
  for (let angle = 0; angle < 36; angle += 0.07)
    ctx.lineTo(96 + 1.6 * angle * Math.cos(angle), 64 + 1.6 * angle * Math.sin(angle));
  ctx.lineWidth = 4;
  ctx.strokeStyle = "darkred";
  ctx.stroke();
}
