import { CAPS, inCells, polyline } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 14;
  inCells(ctx, 64, [...CAPS, ...CAPS], (cap, index) => {
    ctx.lineCap = cap;
    polyline(ctx, 16, 20, 48, index < 3 ? 20 : 46);
    ctx.stroke();
  });
}
