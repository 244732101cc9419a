import { CAPS, inCells } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 12;
  inCells(ctx, 64, [...CAPS, ...CAPS], (cap, index) => {
    ctx.lineCap = cap;
    if (index < 3) ctx.arc(32, 32, 18, 0.6, 5);
    else ctx.bezierCurveTo(14, 46, 14, 10, 50, 20);
    ctx.stroke();
  });
}
