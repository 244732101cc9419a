import { waves } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.imageSmoothingEnabled = false;
  ctx.drawImage(waves(8), 4, 4, 96, 120);
  ctx.drawImage(waves(8), 2, 2, 4, 4, 108, 20, 80, 80);
}
