import { Path2D } from "exact-canvas";
import { inCells } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 3;
  inCells(ctx, 64, ["18 13 20 0 0", "18 13 20 0 1", "18 13 20 1 0", "18 13 20 11", "2 3 0 0 1", "0 9 0 0 1"], (arc) => {
    ctx.stroke(new Path2D(`M24 28A${arc} 42 36`));
  });
}
