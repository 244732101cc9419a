import { Path2D } from "exact-canvas";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 3;
  ctx.stroke(new Path2D("M10 30C20 0 40 0 50 30S80 60 90 30c10-30 30-30 40 0s30 30 40 0"));
  ctx.stroke(new Path2D("M10 95Q30 55 50 95T90 95q20-40 40 0t40 0"));
}
