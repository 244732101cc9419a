import { backdrop, shadow, TURN } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  backdrop(ctx);
  shadow(ctx, "rgba(0, 0, 0, 0.7)", 4, 5, 5);
  Object.assign(ctx, { lineWidth: 7, strokeStyle: "crimson", lineCap: "round" });
  ctx.setLineDash([22, 14]);
  ctx.arc(94, 60, 44, 0, TURN);
  ctx.stroke();
}
