import { TURN } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.save();
  ctx.translate(60, 64);
  ctx.arc(0, 0, 40, 0, TURN);
  ctx.restore();
  ctx.rect(120, 30, 50, 70);
  ctx.fill();
}
