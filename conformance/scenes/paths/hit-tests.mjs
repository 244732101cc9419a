// Dots show what isPointInPath and isPointInStroke answer.
import { box, pentagram } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  pentagram(ctx, 96, 68, 60);
  ctx.lineWidth = 9;
  for (let y = 3; y < height; y += 6) {
    for (let x = 3; x < width; x += 6) {
      const answers = [ctx.isPointInPath(x, y), ctx.isPointInPath(x, y, "evenodd"), ctx.isPointInStroke(x, y)];
      box(ctx, x - 2, y - 2, 4, 4, `rgb(${answers.map((isInside) => 255 * isInside)})`);
    }
  }
}
