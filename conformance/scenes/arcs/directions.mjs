import { inCells } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 5;
  inCells(
    ctx,
    64,
    [
      [0, 2, false],
      [0, 2, true],
      [2, 0, false],
      [2, 0, true],
      [-1, -4, false],
      [7, 9, true],
    ],
    (angles) => {
      ctx.arc(32, 32, 24, ...angles);
      ctx.stroke();
    },
  );
}
