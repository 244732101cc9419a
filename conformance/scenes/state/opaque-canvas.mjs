import { box, disc } from "../../kit.mjs";

export const width = 192;
export const height = 128;
export const contextOptions = { alpha: false };

export default function draw(ctx) {
  box(ctx, 10, 10, 120, 80, "rgba(255, 200, 0, 0.6)");
  ctx.clearRect(30, 30, 30, 30);
  disc(ctx, 130, 80, 36, "rgba(0, 160, 255, 0.5)");
}
