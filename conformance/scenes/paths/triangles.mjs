import { backdrop, inCells, PALETTE, polyline } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx);
  inCells(ctx, 64, PALETTE, (color, index) => {
    polyline(ctx, 5.3, 58, 8 + 9.7 * index, 4.6, 59, 50 - 7.1 * index);
    ctx.fillStyle = color;
    ctx.fill();
  });
}
