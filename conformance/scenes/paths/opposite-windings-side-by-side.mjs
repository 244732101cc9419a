// Summing signed area would cancel the two halves where they share a pixel.
import { backdrop, polyline } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx);
  polyline(ctx, 20, 10, 90.5, 10, 100.5, 118, 20, 118);
  polyline(ctx, 170, 10, 90.5, 10, 100.5, 118, 170, 118);
  ctx.fill();
}
