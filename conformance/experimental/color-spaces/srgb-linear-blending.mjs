import { backdrop, box, disc } from "../../kit.mjs";

export const width = 192;
export const height = 128;
export const contextOptions = { colorSpace: "srgb-linear", colorType: "float16" };

export default function draw(ctx) {
  backdrop(ctx);
  box(ctx, 10, 10, 110, 70, "rgba(0, 0, 0, 0.5)");
  disc(ctx, 124, 76, 44, "rgba(0, 120, 255, 0.6)");
}
