import { backdrop, box, disc } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx);
  ctx.globalAlpha = 0.5;
  ctx.beginLayer();
  box(ctx, 20, 20, 90, 60, "red");
  disc(ctx, 116, 76, 40, "blue");
  ctx.endLayer();
  box(ctx, 10, 100, 40, 20, "black");
}
