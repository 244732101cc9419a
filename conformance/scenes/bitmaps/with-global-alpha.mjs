import { box, waves } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  box(ctx, 0, 40, width, 48, "black");
  ctx.globalAlpha = 0.5;
  ctx.drawImage(waves(), 10, 16);
  ctx.drawImage(waves(), 70, 10, 108, 108);
}
