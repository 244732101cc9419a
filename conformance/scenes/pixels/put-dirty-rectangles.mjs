import { waves } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  const image = waves().getContext("2d").getImageData(0, 0, 48, 48);
  ctx.putImageData(image, 4, 4, 8, 8, 24, 30);
  ctx.putImageData(image, 64, 4, 40, 40, -24, -30);
  ctx.putImageData(image, 128, 4, -10, 20, 200, 200);
  ctx.putImageData(image, -20, 100);
  ctx.putImageData(image, 80.9, 70.9);
}
