import { waves } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.drawImage(waves(80), 8, 24);
  const image = ctx.getImageData(-4, 16, 96, 96);
  for (let i = 0; i < image.data.length; i += 4) image.data[i] = 255 - image.data[i];
  ctx.putImageData(image, 96, 16);
}
