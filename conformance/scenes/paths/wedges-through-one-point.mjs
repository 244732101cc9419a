import { backdrop, TURN } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx);
  for (let i = 0; i < 24; i++) {
    ctx.moveTo(96.3, 64.4);
    ctx.arc(96.3, 64.4, 60, (i * TURN) / 24, ((i + 0.5) * TURN) / 24);
  }
  ctx.fill();
}
