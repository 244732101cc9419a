// The quadratic term is zero, and half the plane is left unpainted.
import { box, inCells, withStops } from "../../kit.mjs";

export const width = 192;
export const height = 96;

export default function draw(ctx) {
  inCells(
    ctx,
    96,
    [
      [32, 48, 12, 52, 48, 32],
      [20, 48, 0, 50, 48, 30],
    ],
    (circles) => {
      box(ctx, 2, 2, 92, 92, withStops(ctx.createRadialGradient(...circles)));
    },
  );
}
