import { backdrop, withStops } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(
    ctx,
    withStops(
      ctx.createLinearGradient(0, 0, width, 20),
      Array.from({ length: 25 }, (_, i) => `hsl(${15 * i} 80% 55%)`),
    ),
  );
}
