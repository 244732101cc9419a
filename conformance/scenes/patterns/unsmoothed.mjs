import { backdrop, waves } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.imageSmoothingEnabled = false;
  const pattern = ctx.createPattern(waves(6), "repeat");
  pattern.setTransform({ a: 7, d: 5, e: 3 });
  backdrop(ctx, pattern);
}
