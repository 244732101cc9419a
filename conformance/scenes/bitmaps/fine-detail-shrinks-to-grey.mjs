import { bitmap, inCells } from "../../kit.mjs";

export const width = 128;
export const height = 64;

export default function draw(ctx) {
  const checks = bitmap(224, 224, (x, y) => ((x + y) % 2 ? [255, 255, 255, 255] : [0, 0, 0, 255]));
  inCells(ctx, 64, ["medium", "high"], (quality) => {
    ctx.imageSmoothingQuality = quality;
    ctx.drawImage(checks, 4, 4, 50, 50);
  });
}
