import { box, inCells, withStops } from "../../kit.mjs";

export const width = 192;
export const height = 96;

export default function draw(ctx) {
  inCells(
    ctx,
    96,
    [
      [24, 48, 6, 66, 48, 20],
      [30, 30, 14, 66, 66, 14],
    ],
    (circles) => {
      box(ctx, 2, 2, 92, 92, withStops(ctx.createRadialGradient(...circles)));
    },
  );
}
