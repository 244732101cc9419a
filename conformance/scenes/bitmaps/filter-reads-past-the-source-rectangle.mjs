import { inCells, tile } from "../../kit.mjs";

export const width = 128;
export const height = 64;
export const onlyDefaultPipeline = "Our bicubic filter overshoots at hard edges, and Chromium's does not";

export default function draw(ctx) {
  inCells(ctx, 64, ["low", "medium"], (quality) => {
    ctx.imageSmoothingQuality = quality;
    ctx.drawImage(tile(), 8, 0, 8, 8, 4, 4, 56, 56);
  });
}
