import { box } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.scale(4, 4);
  ctx.filter = "blur(2px) drop-shadow(8px 8px navy)";
  box(ctx, 8, 6, 28, 16, "orange");
}
