import { disc } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.scale(1000, 1000);
  disc(ctx, 0.05, 0.064, 0.04, "goldenrod");
  ctx.beginPath();
  ctx.moveTo(0.11, 0.11);
  ctx.quadraticCurveTo(0.14, -0.06, 0.18, 0.11);
  Object.assign(ctx, { lineWidth: 0.01, lineCap: "round" });
  ctx.stroke();
}
