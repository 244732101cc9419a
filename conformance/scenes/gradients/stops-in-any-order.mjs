import { backdrop } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  const gradient = ctx.createLinearGradient(0, 0, width, 0);
  for (const [offset, color] of [
    [0.9, "navy"],
    [0.2, "gold"],
    [0.5, "red"],
    [0.5, "lime"],
    [0.5, "white"],
  ])
    gradient.addColorStop(offset, color);
  backdrop(ctx, gradient);
}
