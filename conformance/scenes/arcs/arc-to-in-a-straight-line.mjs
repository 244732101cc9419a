import { inCells } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 4;
  inCells(
    ctx,
    64,
    [
      [40, 20, 60, 20],
      [40, 20, 20, 20],
      [8, 20, 50, 50],
      [40, 20, 40, 20],
    ],
    (points) => {
      ctx.moveTo(8, 20);
      ctx.arcTo(...points, 12);
      ctx.lineTo(30, 56);
      ctx.stroke();
    },
  );
}
