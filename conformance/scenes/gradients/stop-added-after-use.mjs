import { box, withStops } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  const gradient = withStops(ctx.createLinearGradient(0, 0, width, 0), ["black", "white"]);
  box(ctx, 0, 0, width, 60, gradient);
  gradient.addColorStop(0.5, "red");
  ctx.fillRect(0, 68, width, 60);
}
