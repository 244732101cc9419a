import { box, inCells, withStops } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  inCells(
    ctx,
    64,
    [
      [0, 30],
      [12, 26],
      [28, 4],
      [0, 90],
      [20, 23],
      [30, 0],
    ],
    ([from, to]) => {
      box(ctx, 2, 2, 60, 60, withStops(ctx.createRadialGradient(32, 32, from, 32, 32, to)));
    },
  );
}
