// So dense that the ink Chromium's hairlines lack shows as a lighter tone.
import { backdrop, polyline } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx);
  for (let x = -100; x < 180; x += 2.5) polyline(ctx, x, 14, x + 100, 114);
  ctx.lineWidth = 0.8;
  ctx.stroke();
}
