import { backdrop, TURN } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx, "navy");
  ctx.arc(96, 64, 52, 0, TURN);
  ctx.clip();
  ctx.translate(96, 64);
  ctx.rotate(0.4);
  ctx.clearRect(-80, -20, 160, 40);
}
