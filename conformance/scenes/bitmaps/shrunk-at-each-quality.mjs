import { inCells, waves } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  const image = waves(200);
  inCells(ctx, 64, ["low", "medium", "high", "low", "medium", "high"], (quality, index) => {
    ctx.imageSmoothingQuality = quality;
    ctx.drawImage(image, 4, 4, index < 3 ? 56 : 25, 50);
  });
}
