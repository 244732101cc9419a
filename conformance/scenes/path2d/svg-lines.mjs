import { Path2D } from "exact-canvas";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 3;
  ctx.stroke(
    new Path2D("M10 10H80V50L40 60Z m90 0h70v40l-30 12z M10,80 30,115 50,80 70,115m30-30 20 30 20-30 2e1.3e2"),
  );
}
