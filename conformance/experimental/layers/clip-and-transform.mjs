import { box, TURN } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.translate(96, 64);
  ctx.arc(0, 0, 54, 0, TURN);
  ctx.clip();
  ctx.beginLayer();
  ctx.rotate(0.5);
  box(ctx, -80, -20, 160, 40, "purple");
  ctx.clearRect(-10, -10, 20, 20);
  ctx.endLayer();
  box(ctx, -80, 30, 160, 10, "green");
}
