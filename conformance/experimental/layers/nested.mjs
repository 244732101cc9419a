import { box, disc } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  box(ctx, 0, 54, width, 20, "black");
  ctx.globalAlpha = 0.8;
  ctx.beginLayer();
  box(ctx, 16, 16, 100, 96, "orange");
  ctx.globalAlpha = 0.5;
  ctx.beginLayer();
  box(ctx, 70, 30, 100, 70, "blue");
  ctx.globalCompositeOperation = "destination-out";
  disc(ctx, 116, 64, 24);
  ctx.endLayer();
  ctx.endLayer();
}
