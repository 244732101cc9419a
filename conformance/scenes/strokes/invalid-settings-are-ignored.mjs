import { polyline } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  Object.assign(ctx, { lineWidth: 14, lineCap: "round", lineJoin: "bevel" });
  for (const lineWidth of [0, -3, Number.NaN, Number.POSITIVE_INFINITY]) ctx.lineWidth = lineWidth;
  Object.assign(ctx, { lineCap: "SQUARE", lineJoin: "pointed" });
  polyline(ctx, 24, 100, 96, 24, 168, 100);
  ctx.stroke();
}
