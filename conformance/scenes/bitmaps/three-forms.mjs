import { waves } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  const image = waves();
  ctx.drawImage(image, 6, 6);
  ctx.drawImage(image, 62, 6, 120, 56);
  ctx.drawImage(image, 8, 12, 30, 20, 6, 70, 90, 52);
}
