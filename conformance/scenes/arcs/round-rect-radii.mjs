import { DOMPoint } from "exact-canvas";
import { inCells, PALETTE } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  const RADII = [10, [20, 4], [4, 12, 24], [0, 8, 16, 24], [new DOMPoint(24, 10)], [{ x: 6, y: 20 }, 12]];
  inCells(ctx, 64, RADII, (radii, index) => {
    ctx.roundRect(5, 7, 54, 50, radii);
    ctx.fillStyle = PALETTE[index];
    ctx.fill();
  });
}
