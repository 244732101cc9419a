import { Path2D } from "exact-canvas";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.fill(new Path2D("M10 10L80 20L50 100L oops 0 0"));
  ctx.fill(new Path2D("L100 10 180 10 180 60"));
  ctx.fill(new Path2D("M100 70h70v40h-70z 5"));
}
