import { TURN } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  Object.assign(ctx, { lineWidth: 8, lineCap: "round", strokeStyle: "purple" });
  ctx.setLineDash([0, 15]);
  ctx.arc(96, 64, 50, 0, TURN);
  ctx.stroke();
}
