import { backdrop, bitmap, box, inCells } from "../../kit.mjs";

export const width = 192;
export const height = 64;

export default function draw(ctx) {
  backdrop(ctx);
  const spot = bitmap(8, 8, (x, y) => (Math.hypot(x - 3.5, y - 3.5) < 3 ? [255, 255, 255, 255] : [0, 0, 0, 0]));
  inCells(ctx, 64, ["low", "medium", "high"], (quality) => {
    ctx.imageSmoothingQuality = quality;
    box(ctx, 0, 56, 64, 8, "teal");
    ctx.drawImage(spot, 4, 0, 56, 56);
  });
}
