import { pentagram, waves } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.filter = "sepia(0.8) blur(1.5px)";
  ctx.drawImage(waves(72), 12, 28);
  Object.assign(ctx, { lineWidth: 8, strokeStyle: "dodgerblue" });
  pentagram(ctx, 140, 66, 32);
  ctx.stroke();
}
