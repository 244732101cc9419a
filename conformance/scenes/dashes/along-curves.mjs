import { TURN } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 5;
  ctx.setLineDash([14, 6]);
  ctx.moveTo(8, 110);
  ctx.bezierCurveTo(30, -40, 80, 160, 100, 20);
  ctx.moveTo(180, 70);
  ctx.arc(146, 70, 34, 0, TURN);
  ctx.stroke();
}
