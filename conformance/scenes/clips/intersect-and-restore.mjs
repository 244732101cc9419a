import { backdrop, clipToBox, TURN } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.arc(76, 64, 52, 0, TURN);
  ctx.clip();
  ctx.save();
  ctx.beginPath();
  ctx.arc(122, 64, 48, 0, TURN);
  ctx.clip();
  clipToBox(ctx, 0, 36, width, 50);
  backdrop(ctx, "crimson");
  ctx.restore();
  backdrop(ctx, "rgba(0, 0, 255, 0.3)");
}
