import { backdrop, PALETTE } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  const gradient = ctx.createLinearGradient(16, 0, 176, 0);
  for (const [index, color] of PALETTE.slice(0, 4).entries()) {
    gradient.addColorStop(index / 4, color);
    gradient.addColorStop((index + 1) / 4, color);
  }
  gradient.addColorStop(1, "black");
  backdrop(ctx, gradient);
}
