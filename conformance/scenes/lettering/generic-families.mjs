import { backdrop } from "../../kit.mjs";

export const width = 256;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx);
  ctx.fillText("The default font", 8, 16);
  for (const [index, font] of [
    "22px sans-serif",
    "italic 22px serif",
    "bold 20px monospace",
    "bold italic 22px Arial",
  ].entries()) {
    ctx.font = font;
    ctx.fillText("Waltz, bad nymph", 8, 42 + 25 * index);
  }
}
