import { box, inCells, withStops } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  inCells(
    ctx,
    64,
    [
      [4, 0, 60, 0],
      [0, 60, 0, 4],
      [4, 4, 60, 60],
      [24, 0, 40, 6],
      [-60, 0, 120, 30],
      [60, 10, 4, 40],
    ],
    (line) => {
      box(ctx, 2, 2, 60, 60, withStops(ctx.createLinearGradient(...line)));
    },
  );
}
