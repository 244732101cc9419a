import { box, inCells, TURN, withStops } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  inCells(ctx, 64, [0, 1, -2, TURN / 4, 9, TURN / 2], (angle) => {
    box(ctx, 2, 2, 60, 60, withStops(ctx.createConicGradient(angle, 32, 32)));
  });
}
