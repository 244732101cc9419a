import { Path2D } from "exact-canvas";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  const path = new Path2D("M10 10h50v50h-50z");
  const copy = new Path2D(path);
  ctx.fill(path);
  path.rect(70, 30, 40, 80);
  ctx.translate(20, 8);
  ctx.fillStyle = "rgba(255, 0, 0, 0.5)";
  ctx.fill(path);
  ctx.translate(100, 0);
  ctx.fill(copy);
}
