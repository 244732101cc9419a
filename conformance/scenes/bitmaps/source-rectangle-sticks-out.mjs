import { backdrop, waves } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx, "silver");
  ctx.drawImage(waves(), -24, -12, 96, 64, 0, 0, 192, 128);
}
