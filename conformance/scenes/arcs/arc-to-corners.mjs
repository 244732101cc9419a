import { inCells } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 3;
  inCells(
    ctx,
    64,
    [
      [56, 56, 16],
      [10, 40, 8],
      [30, 58, 24],
      [56, 56, 0],
      [20, 20, 3],
      [60, 30, 40],
    ],
    ([x, y, radius]) => {
      ctx.moveTo(4, 10);
      ctx.arcTo(50, 10, x, y, radius);
      ctx.lineTo(x, y);
      ctx.stroke();
    },
  );
}
