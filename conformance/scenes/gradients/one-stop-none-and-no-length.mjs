import { backdrop, box, inCells, withStops } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx, "silver");
  const single = ctx.createLinearGradient(0, 0, 50, 0);
  single.addColorStop(0.5, "teal");
  const EMPTY = [ctx.createLinearGradient(0, 0, 50, 0), withStops(ctx.createRadialGradient(30, 30, 9, 30, 30, 9))];
  inCells(ctx, 64, [single, withStops(ctx.createLinearGradient(30, 30, 30, 30)), ...EMPTY], (gradient) =>
    box(ctx, 4, 4, 56, 56, gradient),
  );
}
