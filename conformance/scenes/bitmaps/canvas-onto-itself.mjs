import { tile } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.drawImage(tile(40), 4, 4);
  ctx.drawImage(ctx.canvas, 24, 20);
  ctx.drawImage(ctx.canvas, 0, 0, 96, 64, 90, 56, 96, 64);
}
