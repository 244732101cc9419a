import { Path2D } from "exact-canvas";
import { backdrop, shadow, TURN, withStops } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  const star = new Path2D();
  for (let i = 0; i < 10; i++)
    star.lineTo(96 + (i % 2 ? 24 : 52) * Math.sin((i * TURN) / 10), 66 - (i % 2 ? 24 : 52) * Math.cos((i * TURN) / 10));
  star.closePath();
  backdrop(ctx, "#f4f1ea");
  shadow(ctx, "rgba(0, 0, 0, 0.5)", 8, 0, 4);
  ctx.fillStyle = "#ffcf33";
  ctx.fill(star);
  ctx.shadowColor = "transparent";
  Object.assign(ctx, { lineWidth: 4, lineJoin: "round", lineCap: "round", strokeStyle: "#b3400c" });
  ctx.setLineDash([12, 7, 0, 7]);
  ctx.stroke(star);
  ctx.clip(star);
  backdrop(ctx, withStops(ctx.createLinearGradient(60, 20, 110, 90), ["#fffc", "#fff0"]));
}
