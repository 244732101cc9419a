import { withStops } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.strokeStyle = withStops(ctx.createLinearGradient(20, 0, 170, 0));
  Object.assign(ctx, { lineWidth: 16, lineCap: "round" });
  ctx.moveTo(20, 100);
  ctx.bezierCurveTo(60, -60, 130, 190, 172, 28);
  ctx.stroke();
}
