import { pentagram } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.scale(0.001, 0.001);
  pentagram(ctx, 96000, 68000, 50000);
  Object.assign(ctx, { lineWidth: 6000, lineJoin: "round" });
  ctx.stroke();
}
