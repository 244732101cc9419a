import { disc } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  disc(ctx, 96, 2060, 2000, "steelblue");
  ctx.beginPath();
  ctx.moveTo(10, 10);
  ctx.arc(96, 44, 0, 0, 3);
  ctx.lineTo(180, 10);
  ctx.lineWidth = 4;
  ctx.stroke();
}
