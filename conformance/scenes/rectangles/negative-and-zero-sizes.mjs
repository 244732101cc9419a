import { box, inCells } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 6;
  inCells(
    ctx,
    64,
    [
      [-24, 20],
      [24, -20],
      [-24, -20],
      [0, 24],
      [24, 0],
      [0, 0],
    ],
    ([across, down]) => {
      box(ctx, 32, 32, across, down, "gold");
      ctx.strokeRect(32, 32, across, down);
    },
  );
}
