import { inCells, PALETTE } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 3;
  inCells(ctx, 64, PALETTE, (color, index) => {
    ctx.ellipse(32, 32, 26, 14, 0.6, index, 2 * index + 2, index % 2 === 1);
    ctx.closePath();
    ctx.strokeStyle = color;
    ctx.stroke();
  });
}
