// In 8 bits each layer would round to nothing.
import { backdrop, box } from "../../kit.mjs";

export const width = 192;
export const height = 128;
export const contextOptions = { colorType: "float16" };

export default function draw(ctx) {
  backdrop(ctx, "#404040");
  ctx.globalCompositeOperation = "lighter";
  for (let i = 0; i < 96; i++) box(ctx, 2 * i, 16, width, 96, "color(srgb 0.0015 0.001 0)");
}
