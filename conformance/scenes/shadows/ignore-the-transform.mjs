import { backdrop, box, shadow } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx);
  shadow(ctx, "black", 6, 12, 8);
  ctx.translate(86, 56);
  ctx.rotate(2);
  ctx.scale(6, 9);
  box(ctx, -5, -5, 10, 10, "gold");
}
