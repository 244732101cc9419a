import { backdrop, box, clipToBox } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  box(ctx, 20, 20, 60, 60, "green");
  ctx.save();
  ctx.clip();
  backdrop(ctx, "red");
  ctx.clearRect(0, 0, width, height);
  ctx.restore();
  clipToBox(ctx, 0, 0, 50, 50);
  clipToBox(ctx, 60, 60, 50, 50);
  backdrop(ctx, "red");
}
