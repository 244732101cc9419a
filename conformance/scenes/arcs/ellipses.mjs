import { inCells, PALETTE, TURN } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  inCells(ctx, 64, PALETTE, (color, index) => {
    ctx.ellipse(32, 32, 28, 4 + 4 * index, index / 2, 0, TURN);
    ctx.fillStyle = color;
    ctx.fill();
  });
}
