import { box, PALETTE } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.translate(96, 64);
  for (let i = 0; i < 12; i++) {
    box(ctx, 24, -7, 36, 14, PALETTE[i % 6]);
    ctx.rotate(0.6);
    ctx.scale(0.94, 0.94);
  }
}
