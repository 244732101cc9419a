import { backdrop, box, shadow } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx);
  shadow(ctx, "blue", 4, 14, 14);
  box(ctx, 16, 20, 60, 70, "rgba(255, 0, 0, 0.5)");
  ctx.globalAlpha = 0.5;
  box(ctx, 104, 20, 60, 70, "red");
}
