import { backdrop, box, inCells, shadow } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx);
  inCells(ctx, 64, [1, 2, 3, 5, 8, 14], (blur) => {
    shadow(ctx, "black", blur, 3, 3);
    box(ctx, 18, 18, 24, 24, "tomato");
  });
}
