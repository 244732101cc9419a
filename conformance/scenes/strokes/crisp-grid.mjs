import { backdrop, polyline } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx);
  for (let at = 8; at < 190; at += 16) {
    polyline(ctx, at + 0.5, 0, at + 0.5, height);
    polyline(ctx, 0, at, width, at);
  }
  ctx.strokeStyle = "#446";
  ctx.stroke();
}
