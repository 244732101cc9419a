import { inCells, waves } from "../../kit.mjs";

export const width = 192;
export const height = 64;

export default function draw(ctx) {
  inCells(ctx, 64, ["low", "medium", "high"], (quality) => {
    ctx.imageSmoothingQuality = quality;
    ctx.drawImage(waves(15), 2, 2, 60, 60);
  });
}
