import { backdrop, inCells, polyline } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx);
  inCells(ctx, 64, [0.1, 0.25, 0.5, 0.75, 0.9, 1], (lineWidth) => {
    ctx.lineWidth = lineWidth;
    for (let angle = 0; angle < 1.6; angle += 0.3927) {
      polyline(
        ctx,
        6.5 + 14 * Math.cos(angle),
        6.5 + 14 * Math.sin(angle),
        6.5 + 54 * Math.cos(angle),
        6.5 + 54 * Math.sin(angle),
      );
    }
    ctx.stroke();
  });
}
