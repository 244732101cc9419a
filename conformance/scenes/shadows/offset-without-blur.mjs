import { disc, inCells, shadow } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  inCells(
    ctx,
    64,
    [
      [6, 6],
      [-6, 6],
      [0, -8],
      [2.5, 3.5],
      [0, 0],
      [9, 0],
    ],
    ([x, y]) => {
      shadow(ctx, "rgba(0, 0, 120, 0.6)", 0, x, y);
      disc(ctx, 32, 32, 18, "orange");
    },
  );
}
