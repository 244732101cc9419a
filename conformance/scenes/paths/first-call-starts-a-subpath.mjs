import { inCells } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 4;
  const STARTS = [
    () => ctx.lineTo(10, 10),
    () => ctx.quadraticCurveTo(10, 10, 50, 20),
    () => ctx.bezierCurveTo(10, 10, 60, 0, 50, 30),
    () => ctx.arcTo(10, 10, 50, 10, 8),
    () => ctx.closePath(),
  ];
  inCells(ctx, 64, STARTS, (start) => {
    start();
    ctx.lineTo(30, 54);
    ctx.lineTo(56, 50);
    ctx.stroke();
  });
}
