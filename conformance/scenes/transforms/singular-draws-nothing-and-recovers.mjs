import { box, disc } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.save();
  ctx.scale(0, 1);
  box(ctx, 0, 0, 190, 120, "red");
  ctx.strokeRect(10, 10, 50, 50);
  ctx.restore();
  box(ctx, 10, 10, 60, 60, "green");
  ctx.transform(1, 1, 1, 1, 0, 0);
  disc(ctx, 50, 50, 40, "red");
  ctx.setTransform(1, 0, 0, 1, 100, 0);
  disc(ctx, 40, 80, 30, "blue");
}
