import { pentagram, polyline } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.lineWidth = 16;
  ctx.lineJoin = "round";
  ctx.strokeStyle = "rgba(160, 0, 60, 0.5)";
  pentagram(ctx, 96, 68, 54);
  polyline(ctx, 10, 64, 182, 70);
  ctx.stroke();
}
