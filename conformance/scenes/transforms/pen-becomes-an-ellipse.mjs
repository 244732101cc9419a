import { polyline, TURN } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.arc(50, 64, 32, 0, TURN);
  polyline(ctx, 116, 100, 140, 28, 168, 100);
  ctx.transform(4, 0.6, 0, 1, 0, 0);
  Object.assign(ctx, { lineWidth: 5, lineCap: "round", lineJoin: "round" });
  ctx.stroke();
}
