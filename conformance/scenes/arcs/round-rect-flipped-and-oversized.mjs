import { inCells } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 3;
  inCells(
    ctx,
    64,
    [
      [1, 1],
      [-1, 1],
      [1, -1],
      [-1, -1],
    ],
    ([across, down]) => {
      ctx.roundRect(32 - 26 * across, 32 - 20 * down, 52 * across, 40 * down, [90, 0, 30, 10]);
      ctx.stroke();
    },
  );
}
