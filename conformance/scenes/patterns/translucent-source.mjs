import { backdrop, bitmap, disc } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx, "gold");
  disc(
    ctx,
    96,
    64,
    58,
    ctx.createPattern(
      bitmap(24, 24, (x, y) => [0, 10 * y, 200, 11 * x]),
      "repeat",
    ),
  );
}
