import { shadow } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.roundRect(24, 20, 144, 88, 30);
  ctx.clip();
  shadow(ctx, "navy", 8, 8, 8);
  ctx.lineWidth = 14;
  ctx.strokeStyle = "orange";
  ctx.stroke();
}
