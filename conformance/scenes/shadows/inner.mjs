import { shadow } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.roundRect(30, 20, 132, 88, 16);
  ctx.fillStyle = "wheat";
  ctx.fill();
  ctx.clip();
  ctx.rect(-50, -50, 300, 240);
  shadow(ctx, "black", 12, 4, 4);
  ctx.fill("evenodd");
}
