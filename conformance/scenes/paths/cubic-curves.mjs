import { inCells, PALETTE } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  const CURVES = [
    [6, 0, 58, 0],
    [90, 0, -26, 0],
    [58, 6, 6, 6],
    [30, -40, 34, 120],
    [6, 54, 58, 54],
    [6, 54, 20, 0],
  ];
  inCells(ctx, 64, CURVES, (controls, index) => {
    ctx.moveTo(6, 54);
    ctx.bezierCurveTo(...controls, 58, 54);
    ctx.fillStyle = PALETTE[index];
    ctx.fill();
  });
}
