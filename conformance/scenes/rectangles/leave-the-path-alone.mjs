import { box } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.arc(96, 64, 40, 0, 4);
  box(ctx, 10, 10, 60, 60, "teal");
  ctx.strokeRect(120.5, 20.5, 50, 50);
  ctx.clearRect(20, 20, 10, 10);
  ctx.fillStyle = "tomato";
  ctx.fill();
}
