import { backdrop, box, PALETTE, TURN } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx);
  ctx.arc(96, 64, 50, 0, TURN);
  ctx.clip();
  for (let i = 0; i < 12; i++) box(ctx, 16 * i, 0, 16, height, PALETTE[i % 6]);
}
