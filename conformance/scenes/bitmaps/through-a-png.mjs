import { loadImage } from "exact-canvas";
import { bitmap, box } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default async function draw(ctx) {
  const image = await loadImage(bitmap(64, 64, (x, y) => [4 * x, 4 * y, 128, y < 32 ? 255 : 4 * x]).toDataURL());
  ctx.drawImage(image, 8, 8);
  box(ctx, 96, 0, 96, height, ctx.createPattern(image, "repeat"));
}
