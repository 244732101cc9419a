import { box } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.filter = "blur(3px) sepia(0.7)";
  ctx.beginLayer();
  box(ctx, 24, 24, 72, 80, "blue");
  box(ctx, 96, 24, 72, 80, "lime");
  ctx.endLayer();
}
