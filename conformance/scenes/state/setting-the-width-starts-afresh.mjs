import { backdrop } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx, "red");
  ctx.scale(3, 3);
  ctx.fillStyle = "blue";
  ctx.canvas.width = width;
  ctx.fillRect(20, 20, 80, 60);
}
