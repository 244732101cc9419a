import { bitmap, box, shadow, withStops } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  shadow(ctx, "black", 0, 0, 62);
  const ring = bitmap(48, 48, (x, y) => [200, 60, 0, Math.abs(Math.hypot(x - 24, y - 24) - 16) < 5 ? 255 : 0]);
  box(ctx, 6, 8, 52, 48, withStops(ctx.createLinearGradient(6, 0, 58, 0), ["blue", "rgba(0, 0, 255, 0)"]));
  ctx.drawImage(ring, 72, 8);
  ctx.translate(136, 8);
  box(ctx, 0, 0, 48, 48, ctx.createPattern(ring, "repeat"));
}
