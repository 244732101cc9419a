import { backdrop, bitmap, clipToBox, shadow } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx, "gold");
  clipToBox(ctx, 0, 0, 10, 10);
  Object.assign(ctx, { globalAlpha: 0.2, globalCompositeOperation: "xor" });
  shadow(ctx, "red", 0, 9, 9);
  ctx.scale(2, 2);
  ctx.putImageData(
    bitmap(100, 64, (x, y) => [0, 4 * y, 200, 55 + 2 * x])
      .getContext("2d")
      .getImageData(0, 0, 100, 64),
    40,
    30,
  );
}
