import { Path2D } from "exact-canvas";
import { PALETTE } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  const heart = new Path2D("M0 6C-14-4-6-12 0-5C6-12 14-4 0 6Z");
  ctx.translate(20, 64);
  for (const color of PALETTE.slice(0, 4)) {
    ctx.strokeStyle = color;
    ctx.lineWidth = 2;
    ctx.stroke(heart);
    ctx.translate(20, 0);
    ctx.scale(1.6, 1.6);
    ctx.rotate(0.05);
  }
}
