// No smaller: Chromium leaves a hole in a circle that is narrower than its pen, where the standard has none.
import { inCells, TURN } from "../../kit.mjs";

export const width = 192;
export const height = 64;

export default function draw(ctx) {
  ctx.lineWidth = 28;
  inCells(ctx, 64, [14, 15.5, 17], (radius) => {
    ctx.arc(32, 32, radius, 0, TURN);
    ctx.closePath();
    ctx.stroke();
  });
}
