import { backdrop, shadow, waves } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx);
  shadow(ctx, "rgba(0, 0, 0, 0.8)", 10, 6, 8);
  ctx.drawImage(waves(), 20, 30);
  ctx.drawImage(waves(), 100, 20, 60, 72);
}
