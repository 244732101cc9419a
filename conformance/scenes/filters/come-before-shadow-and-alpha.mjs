import { backdrop, box, shadow } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx);
  ctx.filter = "invert(1) blur(2px)";
  ctx.globalAlpha = 0.6;
  shadow(ctx, "red", 0, 20, 20);
  box(ctx, 30, 20, 100, 60, "yellow");
}
