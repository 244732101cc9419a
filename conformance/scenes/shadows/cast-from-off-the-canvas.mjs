import { disc, shadow } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  shadow(ctx, "purple", 8, 300, 0);
  disc(ctx, -240, 64, 30);
  shadow(ctx, "teal", 16);
  ctx.fillRect(194, 20, 50, 80);
  shadow(ctx, "maroon", 0, 0, -1000);
  ctx.fillRect(110, 1030, 40, 60);
}
