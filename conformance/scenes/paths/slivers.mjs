import { backdrop, polyline } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx);
  for (let i = 1; i <= 8; i++) polyline(ctx, 6, 13 * i, 186, 13 * i + 5, 186, 13 * i + 5 + i / 2);
  ctx.fill();
}
