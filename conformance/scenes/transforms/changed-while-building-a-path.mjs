import { TURN } from "../../kit.mjs";

export const width = 192;
export const height = 128;

export default function draw(ctx) {
  ctx.translate(96, 64);
  for (let i = 0; i < 7; i++) {
    ctx.lineTo(56, 0);
    ctx.arc(30, 14, 6, 0, 2);
    ctx.rotate(TURN / 7);
  }
  ctx.fillStyle = "mediumvioletred";
  ctx.fill();
}
